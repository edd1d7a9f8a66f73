using System.Text.Json.Serialization;

namespace ArpSearch.Codes;

/// <summary>The standards whose turbo codes are built in.</summary>
public enum Standard
{
    /// <summary>TS 36.212.</summary>
    Lte,

    /// <summary>TS 25.212.</summary>
    Umts,

    /// <summary>CCSDS 131.0-B, for space links.</summary>
    Ccsds,

    /// <summary>DVB-RCS, EN 301 790: duo-binary, with 8 states.</summary>
    DvbRcs,

    /// <summary>DVB-RCS2, EN 301 545-2: duo-binary, with 16 states.</summary>
    [JsonStringEnumMemberName("dvb-rcs2")]
    DvbRcs2,

    /// <summary>IEEE 802.16: the code of DVB-RCS, with other interleavers.</summary>
    Wimax,
}
