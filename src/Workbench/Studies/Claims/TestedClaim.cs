namespace Workbench;

/// <summary>What a run's data says about a claim.</summary>
public enum ClaimOutcome
{
    /// <summary>The whole interval meets the condition.</summary>
    Holds,

    /// <summary>No part of it does.</summary>
    Fails,

    /// <summary>Part of it does.</summary>
    Unclear,

    /// <summary>The data cannot test the claim.</summary>
    Untested,

    /// <summary>The data is made up.</summary>
    Synthetic,
}

/// <summary>A claim with its outcome. As a cell's last value, it draws its interval against its condition.</summary>
public sealed class TestedClaim
{
    internal TestedClaim(ClaimEntry entry) => Entry = entry;

    /// <summary>What the data says.</summary>
    public ClaimOutcome Outcome => Entry.Outcome;

    internal ClaimEntry Entry { get; }

    /// <inheritdoc/>
    public override string ToString() => Entry.ToLine();
}
