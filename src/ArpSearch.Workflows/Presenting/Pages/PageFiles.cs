using ArpSearch.Workflows.Platform;

namespace ArpSearch.Workflows.Presenting;

/// <summary>Writes a page and its plots.</summary>
internal static class PageFiles
{
    public const string SvgHelp = "Also write each plot there as SVG";

    /// <summary>Either place may be null. Returns the files written.</summary>
    public static string[] Write(Page page, string? output, string? svgFolder, OutputGuard guard)
    {
        List<(string Path, string Text)> files = output is null ? [] : [(output, page.ToHtml())];
        if (svgFolder is not null)
        {
            UserFile.CreateFolder(svgFolder);
            foreach (Figure figure in page.Figures())
                files.Add((Path.Combine(svgFolder, $"{figure.Name}.svg"), figure.Svg));
        }

        guard.Write(files);
        return [.. files.Select(file => file.Path)];
    }
}
