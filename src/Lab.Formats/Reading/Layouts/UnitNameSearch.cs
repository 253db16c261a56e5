using Lab.Formats.Reading.Cells;
using Lab.Formats.Reading.Headers;

namespace Lab.Formats.Reading.Layouts;

/// <summary>
/// Finds the units' names under a header such as "Bearing no." or "Sample ID". "Lot no." has the same form, so the
/// column must also have another value in every row. It changes no life, and so it is taken last.
/// </summary>
internal static class UnitNameSearch
{
    private static readonly WordList Numbers = new("no nr num number nummer id sn n° nº numéro número 番号 编号 번호");
    private static readonly WordList Items = new("dut uut eut device probe prüfling échantillon muestra 試料 样品");

    private static readonly WordList NoItems = new(
        "lot batch chamber oven rig bench station subset group row line order report charge kammer ofen prüfstand"
    );

    public static void Assign(Assignment table)
    {
        if (table[Roles.System] is not null || table.Claims.IsGiven(Roles.System))
            return;
        if (table.Spare.Find(column => IsNamedAsUnits(column.Header) && HoldsNames(column)) is { } names)
            table.ByRole[Roles.System] = names;
    }

    private static bool IsNamedAsUnits(string header)
    {
        var text = HeaderText.Of(header);
        if (Items.Has(text.Key))
            return true;

        var endsInSign = header is [_, _, .., '#' or '№'];
        var endsInNumber = text.Words is [_, .., var last] && Numbers.Has(last);
        var meansMore = NoItems.IsIn(header) || Hints.Count.IsIn(header) || Hints.Status.IsIn(header);
        return (endsInSign || endsInNumber) && !meansMore && !text.Words.Any(word => TimeText.Unit(word) is not null);
    }

    private static bool HoldsNames(Column column) => column is { NeverRepeats: true, HasBlanks: false };
}
