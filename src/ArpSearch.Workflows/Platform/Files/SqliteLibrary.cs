using System.Runtime.InteropServices;

namespace ArpSearch.Workflows.Platform;

/// <summary>
/// Chooses the native SQLite: the bundled one, or else the system's. The bundled one needs glibc 2.34 on Linux, which
/// RHEL 8 and its kin lack.
/// </summary>
internal static class SqliteLibrary
{
    /// <summary>3.26.0, that of RHEL 8. Every statement must run on it, and without the JSON1 extension.</summary>
    private const int OldestVersion = 3_026_000;

    private const string Bundled = "e_sqlite3";

    private static readonly Lazy<string?> Bound = new(Bind);

    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    private delegate int VersionNumber();

    private static string SystemName =>
        OperatingSystem.IsWindows() ? "winsqlite3.dll"
        : OperatingSystem.IsMacOS() ? "libsqlite3.dylib"
        : "libsqlite3.so.0";

    /// <summary>Must come before the first connection is made. Returns why there is no library to use, or null.</summary>
    public static string? Load() => Bound.Value;

    /// <summary>Why a system library of this version cannot serve, or null if it can.</summary>
    /// <param name="version">As sqlite3_libversion_number gives it; null if there is no such library.</param>
    public static string? Objection(int? version)
    {
        if (version >= OldestVersion)
            return null;
        string found = version is int old ? $"is only version {Dotted(old)}" : "was not found or does not load either";
        return "The database needs SQLite. The bundled library does not load on this machine, and the system's "
            + $"{SystemName} {found}. Install SQLite {Dotted(OldestVersion)} or later (the package sqlite-libs or "
            + "libsqlite3-0), or put its folder in LD_LIBRARY_PATH.";
    }

    private static string? Bind()
    {
        var provider = typeof(SQLitePCL.SQLite3Provider_e_sqlite3).Assembly;
        if (NativeLibrary.TryLoad(Bundled, provider, null, out _))
            return null;
        int? version = NativeLibrary.TryLoad(SystemName, out nint library) ? VersionOf(library) : null;
        if (Objection(version) is string objection)
            return objection;
        NativeLibrary.SetDllImportResolver(provider, (name, _, _) => name == Bundled ? library : 0);
        return null;
    }

    private static int? VersionOf(nint library) =>
        NativeLibrary.TryGetExport(library, "sqlite3_libversion_number", out nint function)
            ? Marshal.GetDelegateForFunctionPointer<VersionNumber>(function)()
            : null;

    private static string Dotted(int version) => $"{version / 1_000_000}.{version / 1000 % 1000}.{version % 1000}";
}
