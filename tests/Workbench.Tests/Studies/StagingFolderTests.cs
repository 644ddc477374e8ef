namespace Workbench.Tests;

public class StagingFolderTests
{
    [Fact]
    public void Only_folders_whose_owner_is_gone_are_cleared()
    {
        var parent = Machine.NewFolder();
        string Folder(string name, double hoursOld)
        {
            var path = Directory.CreateDirectory(Path.Combine(parent, name)).FullName;
            Directory.SetLastWriteTimeUtc(path, DateTime.UtcNow.AddHours(-hoursOld));
            return path;
        }

        using var running = StagingFolder.Beside(Path.Combine(parent, "first"));
        var onAnotherNode = Folder(".running-00000000-7-a", hoursOld: 0.1);
        var usersOwn = Folder(".running-notes", hoursOld: 100);
        Folder(".running-00000000-7-b", hoursOld: 2);
        Folder($".running-{Guid.NewGuid():N}", hoursOld: 0);

        StagingFolder.Beside(Path.Combine(parent, "second")).Dispose();

        string[] kept = [running.FullName, onAnotherNode, usersOwn];
        Assert.Equal(kept.Order(), Directory.GetDirectories(parent).Order());
    }
}
