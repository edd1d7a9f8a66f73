using ArpSearch.Workflows.Inputs;

namespace ArpSearch.Workflows;

/// <summary>Makes test vectors for someone else's encoder.</summary>
public static class EncodeWorkflow
{
    /// <summary>Encodes the messages. When cancelled, it returns those that are done.</summary>
    /// <exception cref="InvalidInputException">The request breaks a rule. Nothing has been started then.</exception>
    public static EncodeOutcome Run(
        EncodeRequest request,
        IProgress<Notice>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(request);
        CodeWarnings.IfUndecodableOrCatastrophic(request.Code, progress);
        if (request.Count < 1 || (request.Message is not null && request.Count > 1))
            throw new InvalidInputException("Give one message, or a count of 1 or more random ones.");

        IEnumerable<byte[]> messages = request.Message is null
            ? RandomMessages(request)
            :
            [
                [.. request.Message],
            ];
        IEnumerable<TestVector> vectors = messages
            .TakeWhile(_ => !cancellationToken.IsCancellationRequested)
            .Select(message => new TestVector(request.Code, message));
        return new EncodeOutcome(request.Code, [.. vectors]);
    }

    private static IEnumerable<byte[]> RandomMessages(EncodeRequest request)
    {
        var random = new RandomStream((ulong)request.Seed);
        for (int i = 0; i < request.Count; i++)
            yield return [.. Enumerable.Range(0, request.Code.K).Select(_ => (byte)random.Next(2))];
    }
}
