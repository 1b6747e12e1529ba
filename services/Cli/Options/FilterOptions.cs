using System.CommandLine;
using System.Globalization;
using ArgoQc.Argo.Profiles;

namespace ArgoQc.Cli.Options;

/// <summary>The options that pick profiles by data centre, float, date and region.</summary>
internal static class FilterOptions
{
    private static readonly Option<string[]> Centres = new("--dac")
    {
        Description = "Only these data centres, as GDAC folders or codes: aoml,IN.",
        HelpName = "CENTRE,...",
    };

    private static readonly Option<string[]> Floats = new("--float") { Description = "Only these floats.", HelpName = "WMO,..." };
    private static readonly Option<string> From =
        new("--from") { Description = "Only profiles measured on or after this date (UTC).", HelpName = "DATE" };
    private static readonly Option<string> To =
        new("--to") { Description = "Only profiles measured on or before this date (UTC).", HelpName = "DATE" };

    private static readonly Option<string> Box = new("--region")
    {
        Description = "Only profiles in this box, in degrees; it may cross the date line.",
        HelpName = "WEST,SOUTH,EAST,NORTH",
    };

    public static void AddTo(Command command) => Array.ForEach<Option>([Centres, Floats, From, To, Box], command.Options.Add);

    public static ProfileFilter Get(ParseResult parse)
    {
        var filter = new ProfileFilter
        {
            Centres = Values.List(parse, Centres),
            Floats = Values.List(parse, Floats),
            From = Values.Time(parse, From),
            To = Values.Time(parse, To, endOfDay: true),
            Region = parse.GetValue(Box) is { } box ? Region(box) : null,
        };
        if (filter.From > filter.To)
        {
            throw new UsageException($"{From.Name} lies after {To.Name}.");
        }

        return filter;
    }

    private static Region Region(string text)
    {
        static double Degrees(string edge) => double.TryParse(edge, NumberStyles.Float, null, out var degrees) ? degrees : double.NaN;

        if (Array.ConvertAll(text.Split(','), Degrees) is [var west, var south, var east, var north])
        {
            var hasLongitudes = Math.Abs(west) <= 360 && Math.Abs(east) <= 360;
            var hasLatitudes = south >= -90 && south <= north && north <= 90;
            if (hasLongitudes && hasLatitudes)
            {
                return new Region(west, south, east, north);
            }
        }

        throw new UsageException($"{Box.Name} must be west,south,east,north in degrees, such as 20,-60,130,30, not '{text}'.");
    }
}
