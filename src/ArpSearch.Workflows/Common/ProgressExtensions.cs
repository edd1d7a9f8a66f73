namespace ArpSearch.Workflows;

/// <summary>Reports a notice, if anyone listens.</summary>
internal static class ProgressExtensions
{
    public static void Status(this IProgress<Notice>? progress, string message) =>
        progress?.Report(new Notice(NoticeKind.Status, message));

    public static void Note(this IProgress<Notice>? progress, string message) =>
        progress?.Report(new Notice(NoticeKind.Note, message));

    public static void Warn(this IProgress<Notice>? progress, string message) =>
        progress?.Report(new Notice(NoticeKind.Warning, message));
}
