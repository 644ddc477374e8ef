using Workbench.Manual;

if (args is not ([] or ["gallery"]))
{
    Console.Error.WriteLine(
        "With no argument, this builds the manual. With 'gallery', it draws the gallery's pictures."
    );
    return 1;
}

try
{
    if (args is ["gallery"])
        Gallery.Draw();
    else
        Console.WriteLine($"Open the manual: {Website.Build()}");

    return 0;
}
catch (InvalidOperationException error)
{
    Console.Error.WriteLine(error.Message);
    return 1;
}
