using System.Globalization;

namespace SymLex.Cli;

/// <summary>What TOPCOM's flags ask for.</summary>
internal sealed record TopcomFlags
{
    // These do not change what TOPCOM answers. They tune how it works, or vouch for something that is checked here anyway.
    private static readonly string[] Ignored =
    [
        "--checktriang", "--memopt", "--usegkz", "--usenaivesymmetries",
        "--useswitchtables", "--usesymmetrytables", "--preprocesschiro", "--preprocesspoints", "--simpidxsymmetries", "--userandomorder",
        "--usevolumeorder", "--usevolumes", "--fullextensioncheck", "--noextensioncheck", "--extensioncheckfirst", "--qsopt_ex", "--soplex",
        "--workbuffercontrol", "--parallelsymmetries", "-d",
    ];

    private static readonly string[] IgnoredWithValue =
    [
        "--reportfrequency", "--symtables", "--chirocache", "--localcache", "--minnodebudget", "--maxnodebudget", "--scalenodebudget",
        "--minworkbuffer", "--maxworkbuffer",
    ];

    private static readonly string[] Unsupported =
    [
        "--flips", "--asy", "--stats", "--flipdeficiency", "--findregular", "--cardinality", "--maxcardinality", "--unimodular",
        "--noinsertion", "--reducepoints", "--keepcard", "--dump", "--dumpfile", "--dumpfrequency", "--dumprotations",
        "--read", "--readfile",
    ];

    public bool Regular { get; private init; }

    public bool NonRegular { get; private init; }

    public bool Heights { get; private init; }

    /// <summary>Whether a listing that tests regularity leaves out the other members of each class.</summary>
    public bool RepresentativesOnly { get; private init; }

    public bool NoSymmetries { get; init; }

    public bool Verbose { get; private init; }

    public bool Help { get; private init; }

    public string? InputFile { get; private init; }

    /// <summary>The number of threads, if a flag settles it.</summary>
    public int? Threads { get; private init; }

    /// <summary>The first flag that TOPCOM does not know either; parsing stops there.</summary>
    public string? Unknown { get; private init; }

    /// <exception cref="UsageException">A flag is not supported, or lacks its value.</exception>
    public static TopcomFlags Parse(IEnumerable<string> arguments)
    {
        var flags = new TopcomFlags();
        var rest = new Queue<string>(arguments);
        while (flags.Unknown is null && rest.Count > 0)
        {
            string flag = rest.Dequeue();
            flags = flag switch
            {
                "--regular" => flags with { Regular = true },
                "--nonregular" => flags with { NonRegular = true },
                "--heights" => flags with { Heights = true, Regular = true },
                "--nosymmetries" => flags with { NoSymmetries = true },
                "--affinesymmetries" or "--isometricsymmetries" or "--noorbitcount" => flags with { RepresentativesOnly = true },
                "-v" => flags with { Verbose = true },
                "-h" or "--help" => flags with { Help = true },
                "-i" => flags with { InputFile = TakeValue(flag, rest) },
                "--threads" => flags with { Threads = PositiveNumber(flag, TakeValue(flag, rest)) },
                "--parallelenumeration" => flags with { Threads = flags.Threads ?? Environment.ProcessorCount },
                _ => TrySkip(flag, rest) ? flags : flags with { Unknown = flag },
            };
        }

        return flags;
    }

    /// <exception cref="UsageException">The text is anything else.</exception>
    public static int PositiveNumber(string subject, string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number > 0
            ? number
            : throw new UsageException($"{subject} needs a positive whole number, but got '{text}'.");

    /// <summary>Passes over a flag that is ignored, and over its value. False if the flag is unknown.</summary>
    private static bool TrySkip(string flag, Queue<string> rest)
    {
        if (Unsupported.Contains(flag))
        {
            throw new UsageException($"{flag} is not supported by SymLex, and ignoring it would change the result.");
        }

        if (IgnoredWithValue.Contains(flag))
        {
            TakeValue(flag, rest);
            return true;
        }

        return Ignored.Contains(flag);
    }

    private static string TakeValue(string flag, Queue<string> rest) =>
        rest.TryDequeue(out string? value) ? value : throw new UsageException($"{flag} needs a value.");
}
