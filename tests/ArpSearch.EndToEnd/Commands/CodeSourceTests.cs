using System.Text.Json.Nodes;

namespace ArpSearch.EndToEnd;

public class CodeSourceTests : Workspace
{
    private const string Undecodable = $"{Published40} --systematic 1000 --parity 1000";

    [Theory]
    [InlineData("", 40, "--k decides")]
    [InlineData(" --k 40", 40, "is taken as the length")]
    [InlineData(" --k 41", 41, null)]
    public void APermutationMayStartWithItsLength(string option, int k, string? note)
    {
        Write("pi.txt", $"40\n{string.Join(' ', LteInterleavers.For(40).Forward)}\n");
        (int code, string output, string error) = Run($"encode --permutation @pi.txt --termination lte --json{option}");
        int[] indices = [.. JsonNode.Parse(output)["permutation"].AsArray().Select(index => (int)index)];
        Assert.Equal((0, k), (code, indices.Length));
        Assert.Equal(LteInterleavers.For(40).Forward, indices[^40..]);
        Assert.Equal(note is null, error.Length == 0);
        Assert.Contains(note ?? "", error);
    }

    [Theory]
    [InlineData($"encode {Undecodable}")]
    [InlineData($"analyze {Undecodable}")]
    [InlineData("simulate --table @t.csv --ebn0 3 --max-frames 64")]
    [InlineData($"export {Undecodable} --format csv")]
    [InlineData("export --table @t.csv --format csv")]
    [InlineData("export --format csv")]
    [InlineData("list")]
    [InlineData("show e8e6539af10d")]
    [InlineData("report --stored-only --output @r.html")]
    public void ACommandSaysWhenItsCodeCannotBeDecoded(string command)
    {
        Write("t.csv", "K,P,S,X,Y\n40,11,3 19 31 7,1000,1000\n");
        Json($"analyze {Undecodable}");
        Assert.Contains("The code cannot be decoded: its rate 4/3 is above 1", Run(command).Error);
    }

    [Theory]
    [InlineData($"encode {Published40}")]
    [InlineData("search --k 40 --rate 1/5 --attempts 1 --top 1")]
    public void AGeneratorListOnTheCommandLineStandsWithANote(string command) =>
        Assert.Contains("as in MATLAB's poly2trellis, give just 15", Run($"{command} --feedforward 13,15").Error);

    [Fact]
    public void WhatEncodePrintsVerifies()
    {
        Write("code.json", Run($"encode {Published40} --json").Out);
        Assert.Equal("9c4f797e080a", (string)Json("verify @code.json --quick")["rows"][0]["design"]["id"]);
    }
}
