namespace Workbench;

/// <summary>
/// Input that the workbench cannot use. The message says what was found, what was expected and what to do.
/// </summary>
public class WorkbenchException : Exception
{
    /// <summary>An error with a message for the user, and optionally the fault behind it.</summary>
    public WorkbenchException(string message, Exception? innerException = null)
        : base(message, innerException) { }
}
