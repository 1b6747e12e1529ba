using System.CommandLine;
using ArgoQc.Formats.Reading;
using ArgoQc.Formats.Reading.Vocabulary;

namespace ArgoQc.Cli.Options;

/// <summary>The options that settle what a table leaves open. Every command that reads profiles has them.</summary>
internal static class ReadingOptions
{
    private static readonly Option<string[]> Column = new("--column")
    {
        Description = $"Names a table's column, by heading or by place from 1. Repeat it for each ROLE: {Roles.Names}.",
        HelpName = "ROLE=HEADING",
    };

    private static readonly Option<string[]> Unit = new("--unit")
    {
        Description = $"Gives a table's unit: {Formats.Reading.Vocabulary.Unit.Names}.",
        HelpName = "ROLE=UNIT",
    };

    private static readonly Option<string> DateOrder = new Option<string>("--date-order")
    {
        Description = "Whether 01/02/2024 in a table has the day or the month first.",
    }.AcceptOnlyFromAmong("dmy", "mdy");

    private static readonly Option<string> DecimalMark = new Option<string>("--decimal")
    {
        Description = "A table's decimal mark, where 1,234 could mean either.",
    }.AcceptOnlyFromAmong("point", "comma");

    private static readonly Option<string> Encoding = new("--encoding")
    {
        Description = "The code page of a table that is not Unicode, such as windows-1252.",
        HelpName = "NAME",
    };

    private static readonly Option<string> Sheet = new("--sheet")
    {
        Description = "The one sheet of a workbook to read.",
        HelpName = "NAME",
    };

    private static readonly Option<string[]> Missing = new("--missing")
    {
        Description = "One more spelling of a missing value in a table.",
        HelpName = "TEXT",
    };

    private static readonly Option<string> SampledBy = new Option<string>("--sampled-by")
    {
        Description = "What took the profiles, where the files do not show it. What is learned from floats applies only to floats.",
    }.AcceptOnlyFromAmong("float", "ship", "glider");

    public static void AddTo(Command command)
    {
        foreach (var option in (Option[])[Column, Unit, DateOrder, DecimalMark, Missing, Encoding, Sheet, SampledBy])
        {
            command.Options.Add(option);
        }
    }

    public static ReadOptions Get(ParseResult parsed)
    {
        var options = new ReadOptions
        {
            Columns = Pairs(parsed, Column),
            Units = Pairs(parsed, Unit),
            DayFirst = parsed.GetValue(DateOrder) is { } order ? order == "dmy" : null,
            DecimalComma = parsed.GetValue(DecimalMark) is { } mark ? mark == "comma" : null,
            Missing = parsed.GetValue(Missing) ?? [],
            Encoding = parsed.GetValue(Encoding),
            Sheet = parsed.GetValue(Sheet),
            SampledBy = parsed.GetValue(SampledBy) is { } kind ? Enum.Parse<PlatformKind>(kind, ignoreCase: true) : null,
        };
        UsageException.ThrowIfAny(options.ValidationError());
        return options;
    }

    private static Dictionary<string, string> Pairs(ParseResult parsed, Option<string[]> option)
    {
        var pairs = new Dictionary<string, string>();
        foreach (var text in parsed.GetValue(option) ?? [])
        {
            if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [var role, { Length: > 0 } value])
            {
                throw new UsageException($"{option.Name} takes {option.HelpName}, not '{text}'.");
            }

            pairs[role] = value;
        }

        return pairs;
    }
}
