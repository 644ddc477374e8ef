using System.IO.Compression;
using System.Reflection;
using System.Reflection.Emit;

namespace Workbench.KernelProfile;

/// <summary>Writes methods in MIBC, the format in which Crossgen2 takes a profile.</summary>
/// <remarks>
/// That is a zipped assembly. Its global method <c>AssemblyDictionary</c> names groups, and each group is a method that
/// loads the token of each of its members.
/// </remarks>
internal static class ProfileFile
{
    public static void Write(string path, IEnumerable<IGrouping<string, MethodBase>> byAssembly)
    {
        var assembly = new PersistedAssemblyBuilder(new("kernel"), typeof(object).Assembly);
        var module = assembly.DefineDynamicModule("kernel");
        MethodBuilder Define(string name) =>
            module.DefineGlobalMethod(name, MethodAttributes.Public | MethodAttributes.Static, null, null);

        var dictionary = Define("AssemblyDictionary").GetILGenerator();
        foreach (var group in byAssembly.OrderBy(group => group.Key, StringComparer.Ordinal))
        {
            var members = Define(group.Key);
            List(members.GetILGenerator(), group, module);
            dictionary.Emit(OpCodes.Ldstr, $"{group.Key};");
            dictionary.Emit(OpCodes.Ldtoken, members);
            dictionary.Emit(OpCodes.Pop);
        }

        module.CreateGlobalFunctions();
        using var zip = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        using var entry = zip.CreateEntry($"{Path.GetFileName(path)}.dll", CompressionLevel.SmallestSize).Open();
        assembly.Save(entry);
    }

    private static void List(ILGenerator code, IEnumerable<MethodBase> methods, ModuleBuilder module)
    {
        foreach (var method in methods.OrderBy(method => method.MetadataToken))
        {
            var token = method is ConstructorInfo constructor
                ? module.GetMethodMetadataToken(constructor)
                : module.GetMethodMetadataToken((MethodInfo)method);
            code.Emit(OpCodes.Ldtoken, token);
            code.Emit(OpCodes.Pop);
        }
    }
}
