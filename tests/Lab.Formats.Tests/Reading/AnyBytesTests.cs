using System.Globalization;
using System.Text;
using CsCheck;
using Lab.Estimation;
using Lab.Formats.Reading;
using static Lab.Formats.Tests.Reading.TestTables;

namespace Lab.Formats.Tests.Reading;

public sealed class AnyBytesTests
{
    private static readonly string[] Tables =
    [
        "Rig 2\nTime (h);State;Qty;celsius\n450,5;F;1;150\n1.150;S;20;170\n",
        "lower,upper,count\n,10,2\n10,20,1\n20,*,4\n",
        "system,time1,status1,after1,time2,status2,systemTime,structure\n\"a,b\",10,U,2,20,S,,series\n"
            + "c,,,,,,5,series\n",
        "system\ttime\tstatus\trepairs\nA\t10\t1\t2\nB\t20\t0\t0\n",
        "system,type,time,component,after,id,at,startsAt\nA,found-failed,20,x,5,e1,,1\n"
            + "B,repaired,,,,,2026-03-01T10:00:00Z,\n",
        "Hours,Qty,Rejects\n168,77,3\n336,74,2\n500,69,1\n",
        "Month,Shipped,2024-02,2024-03,2024-04\n2024-01,900,4,6,6\n2024-02,800,,2,6\n2024-03,700,,,3\n",
        "Serial,In,Out,mode,entry\nA1,13.01.2020,2021-03-04,wear,5\nA2,14.02.2020,2022-01-01,seal,\n",
        "120\n260+\n300 h\n",
    ];

    private static readonly Gen<string> Piece = Gen.OneOf(
        ",",
        ",",
        ";",
        "\t",
        " ",
        "|",
        "\"",
        "\n",
        "\n",
        "\r",
        "#",
        "-",
        "+",
        "*",
        ".",
        "'",
        "=",
        "(",
        ")",
        "0",
        "1",
        "12",
        "1.234",
        "e",
        "1e308",
        "F",
        "S",
        "U",
        "NA",
        "inf",
        "h",
        "time",
        "status",
        "count",
        "lower",
        "upper",
        "time1",
        "time2",
        "type",
        "system",
        "repaired",
        "celsius",
        "시간",
        "\uFEFF",
        "\U0001F600"
    );

    private static readonly Gen<TableOptions> Options = Gen.OneOf(
        new TableOptions(),
        new TableOptions(),
        new TableOptions { Failed = "1" },
        new TableOptions { Suspended = "" },
        new TableOptions { DecimalMark = ',' },
        new TableOptions { Stresses = ["celsius"] },
        new TableOptions { Layout = TableLayout.Readouts },
        new TableOptions { Layout = TableLayout.OneShot },
        new TableOptions { Layout = TableLayout.Nevada },
        new TableOptions { Layout = TableLayout.SideBySide },
        new TableOptions { Layout = TableLayout.Repairs },
        Columns("start=1", "end=2"),
        Columns("time=1", "status=2"),
        Columns("time=none"),
        Columns("type=2"),
        Columns("time1=1", "time2=2", "status1=none", "status2=none")
    );

    [Fact]
    public void Random_bytes_get_a_table_or_an_error() => Check(Gen.Byte.Array[0, 60], 3000);

    [Fact]
    public void So_does_a_jumble_of_the_words_and_marks_of_tables() =>
        Check(Piece.Array[0, 30].Select(pieces => Encoding.UTF8.GetBytes(string.Concat(pieces))), 5000);

    [Fact]
    public void So_does_a_good_table_after_slips_of_the_hand() =>
        Check(
            Gen.OneOf(Tables)
                .Select(Gen.Select(Gen.Int[0, 200], Gen.Int[0, 4], Piece).Array[0, 3], (table, slips) =>
                    Encoding.UTF8.GetBytes(slips.Aggregate(table, (text, slip) =>
                        {
                            var place = slip.Item1 % text.Length;
                            return text[..place] + slip.Item3 + text[Math.Min(text.Length, place + slip.Item2)..];
                        }))
                ),
            5000
        );

    [Theory]
    [InlineData("fans.xlsx")]
    [InlineData("fans.xls")]
    public void So_does_a_damaged_workbook(string name)
    {
        var book = WorkbookTests.Book(name);
        Check(
            Gen.Select(Gen.Int[0, book.Length - 1], Gen.Byte)
                .Array[1, 4]
                .Select(Gen.Int[0, 4 * book.Length], (changes, length) =>
                {
                    var bytes = book.ToArray();
                    foreach (var (place, value) in changes)
                        bytes[place] = value;
                    return bytes[..Math.Min(length, bytes.Length)];
                }),
            1000
        );
    }

    [Fact]
    public void Numbers_are_read_to_the_same_bits_as_the_runtime_reads_them()
    {
        var random = new PCG(1, 2);
        var texts = Enumerable
            .Range(0, 20_000)
            .Select(_ =>
                (Math.Pow(10, random.Next(18)) * random.Next() / uint.MaxValue / 1e4).ToString(
                    $"F{random.Next(16)}",
                    CultureInfo.InvariantCulture
                )
            )
            .ToList();

        var data = Assert.IsType<LifeData>(
            Read("time,status\n" + string.Concat(texts.Select(text => text + ",F\n"))).Data
        );

        Assert.Equal(
            texts.Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
            data.Lifetimes.Select(life => life.Age)
        );
    }

    // CsCheck's own seed fixes only the first sample, so every sample is drawn here from one stream.
    private static void Check(Gen<byte[]> files, int samples)
    {
        var random = new PCG(1, 1);
        for (var sample = 0; sample < samples; sample++)
        {
            var (bytes, options) = (files.Generate(random, null, out _), Options.Generate(random, null, out _));
            Outcome<Table>? outcome = null;
            var error = Record.Exception(() => outcome = Try(bytes, options));
            var isClear = outcome?.Refusal is { } refusal
                ? refusal
                    .Message.Split('\n')
                    .All(line =>
                        (
                            line.StartsWith("fans.csv", StringComparison.Ordinal)
                            || line.StartsWith("  Add --", StringComparison.Ordinal)
                            || line.StartsWith("  For ", StringComparison.Ordinal)
                            || line.StartsWith("  Or add only --", StringComparison.Ordinal)
                        )
                        && line.Length < 2000
                        && !line.Any(char.IsControl)
                    )
                : outcome?.Value is { } table && (table.Data?.Summarize().Systems ?? table.Events.Length) > 0;
            Assert.True(
                isClear,
                $"Sample {sample}, {Convert.ToBase64String(bytes[..Math.Min(bytes.Length, 300)])}: "
                    + $"{error}{outcome?.Refusal}"
            );
        }
    }
}
