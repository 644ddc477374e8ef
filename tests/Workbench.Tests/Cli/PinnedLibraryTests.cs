using Workbench.Cli;

namespace Workbench.Tests;

public class PinnedLibraryTests
{
    [Theory]
    [InlineData("#r \"nuget: Renewables.Workbench, *-*\"", "#r \"nuget: Renewables.Workbench, 1.2.3\"")]
    [InlineData("\n#r \"nuget:Renewables.Workbench,*-*\"", "\n#r \"nuget:Renewables.Workbench,1.2.3\"")]
    [InlineData("#r \"nuget: Deedle, *-*\"", "#r \"nuget: Deedle, *-*\"")]
    public void Only_our_package_gets_its_version(string cell, string sent) =>
        Assert.Equal(sent, new PinnedLibrary("1.2.3", "").NameIn(cell));
}
