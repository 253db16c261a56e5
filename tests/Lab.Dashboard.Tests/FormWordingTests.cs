using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;
using Lab.Estimation;
using Lab.Formats.Reading;
using Lab.Service.Dashboard.Actions;
using static Lab.Dashboard.Tests.Rig;

namespace Lab.Dashboard.Tests;

/// <summary>A form names its own controls, and never a flag or a field of the API. These need no browser.</summary>
public sealed class FormWordingTests
{
    private const string New = "/new?name=n&systemCount=2&structure=single&";
    private const string Pair = "/new?name=n&systemCount=2&structure=series&components=A,B&";

    [Fact]
    public async Task A_refusal_names_the_controls_of_its_form()
    {
        var lab = await SharedLab.GetAsync();
        var rig = await CreateAsync(lab, Fans(), Failed(1, 100));
        var wall = await CreateAsync(lab, Fans() with { Clock = TestClock.Wall });
        var hot = new SystemDefinition
        {
            Id = "1",
            Stress = new Dictionary<string, double> { ["celsius"] = 85 },
        };
        var stressed = await CreateAsync(lab, Fans(stopAfter: null) with { SystemCount = null, Systems = [hot] });
        (string Post, string Advice)[] mistakes =
        [
            ("/new?name=n&systemCount=0", "name the units in “Units”"),
            ("/new?name=n&structure=series&components=A,B&systems=1, entryAge=5", "“Single” in “Structure”"),
            ("/new?name=n&systems=1..2, group=A&analysis.by=group", "“All units together” in “Groups”"),
            ("/new?name=n&systems=1, startsAt=-1", "The startsAt of entry 1 of “Units” must be"),
            ("/new?name=n&systemCount=2&structure=series&components=C1..C101", "such as A, B."),
            (New + "limits=gain, min=5, max=1", "The min of \"gain\" is above its max."),
            (New + "clock=wall&timeUnit=km", "“Rig clock” in “Clock”"),
            (New + $"tags=lot: {new string('x', 201)}", "The value of \"lot\" in “Tags” must be"),
            (New + "analysis.profile=volts=0:1,5:2", "volts=arrhenius in the analysis field “Life-stress laws”"),
            (Pair + "stop.componentTimes=A=5", "fill in “Stop at this test time”"),
            (Pair + "stop.componentTimes=A=-5, B=1", "The value of \"A\" in “Time limit of each component”"),
            ($"{rig}/log?type=failed&system=2&time=", "Give the test time at which it happened."),
            ($"{rig}/log?type=failed&system=1&time=5", "but the log says that unit \"1\" failed at 100 h"),
            ($"{rig}/log?type=found-failed&system=2&time=5&after=", "last seen working"),
            ($"{rig}/log?type=found-failed&system=2&time=5&after=9", "“Failed” in “What happened”"),
            ($"{rig}/log?type=failed&system=2&time=5&mode={new string('x', 201)}", "a shorter name"),
            ($"{rig}/log?type=failed&system=2&time=5&note={new string('x', 5000)}", "The field “Note” holds"),
            ($"{rig}/stop?time=", "Give the test time up to which"),
            ($"{rig}/amend?name=n&reason=r&stop.atTime=50", "Give a later stop."),
            ($"{rig}/analysis?analysis.by=group", "“All units together” in “Groups”"),
            ($"{wall}/log?type=failed&system=1&time=1&at=2020-01-01T00:00", "Clear one of the two fields."),
            ($"{wall}/log?type=failed&system=1&at=2020-01-01T00:00", "before the test started"),
            ($"{wall}/log?type=failed&system=1&time=500", "leave the field empty"),
            ($"{stressed}/log/started?system=41..52&replaces=1&time=5", "names 1 unit, but you add 12"),
            ($"{stressed}/log/started?system=41,41&time=5", "is given twice"),
            ($"{stressed}/log/started?system=41-4100&time=5", "1,000 names at most"),
            ($"{stressed}/log/started?system=2&time=5&stress=", "name it in “Replaces units”"),
        ];

        foreach (var (post, advice) in mistakes)
        {
            var parts = post.Split('?', 2);
            using var fields = new StringContent(parts[1], null, "application/x-www-form-urlencoded");
            await ExpectAsync(lab, parts[0], fields, advice);
        }
    }

    [Theory]
    [InlineData("time,status\n1,1\n2,0\n", "", "The status \"1\" means failed.")]
    [InlineData(
        "time,status\n1,1\n1,2\n1,3\n1,4\n1,5\n1,6\n1,7\n1,8\n1,9\n1,10\n1,11\n1,12\n1,13\n",
        "",
        "1,2 in the field “Codes for failed” and 0,9 in the field"
    )]
    [InlineData("time,status\n1,F\n2,S\n3,\n", "", "type \"\" in the field “Codes for suspended”")]
    [InlineData("time,mode\n1,wear\n2+,\n3,NFF\n4,n/a\n", "", "Still working (suspended)")]
    [InlineData("time,status\n1,F\n2,lost\n3,\n4,sold\n", "suspended=lost, \"\"", "\"sold\" means suspended.")]
    [InlineData("time,status\n1,F\n2,S\n", "sheet=2", "Clear the field “Sheet”.")]
    [InlineData("time,status\n1,F\n2,S\n", "column=time=Hours", "no column \"Hours\" for time in the field “Roles")]
    [InlineData("time,status\n1,F\n2,S\n", "skip-rows=x", "Give row numbers")]
    [InlineData("Old (h),New (h)\n100,410\n230,190\n", "", "“What a row is” to “Times of groups side by side”")]
    [InlineData("time,status\n1,F\nx,S\n2,F\n", "", "type its number in the field “Rows to leave out”")]
    [InlineData("time,status\n1,F\n2,S\n", "analysis.by=group", "name their column in “Column of groups”")]
    [InlineData("lot,time\nA,5\nA,7\nB,3\nB,9\n", "by=batch", "for the field “Column of groups”")]
    public async Task A_question_about_a_file_names_the_controls_of_the_upload(string file, string typed, string advice)
    {
        using var content = new StringContent(file);
        using var value = new StringContent(typed.Split('=', 2)[^1]);
        using var fields = new MultipartFormDataContent { { content, "file", "lives.csv" } };
        if (typed != "")
            fields.Add(value, typed.Split('=')[0]);

        await ExpectAsync(await SharedLab.GetAsync(), "/upload", fields, advice);
    }

    [Theory]
    [InlineData("Use --ignore for the others.", "Use the field “Columns to ignore” for the others.")]
    [InlineData("So is its --use.", "So is the analysis field “Use condition”.")]
    [InlineData("No. --encoding names another.", "No. The field “Text encoding” names another.")]
    [InlineData("Add --structure series.", "Choose “Series” in the field “Structure”.")]
    [InlineData("The cell \"--sheet\" is no number.", "The cell \"--sheet\" is no number.")]
    public void A_sentence_stays_whole_when_its_flag_becomes_a_field(string message, string onThePage) =>
        Assert.Equal(onThePage, UploadWording.Of(message));

    [Theory]
    [InlineData(typeof(TableReader))]
    [InlineData(typeof(Analyzer))]
    public void Every_flag_in_any_message_has_a_field(Type ofAssembly)
    {
        var withFlags = TextsOf(ofAssembly).Where(text => FormWording.Flag().IsMatch(text)).ToList();

        Assert.NotEmpty(withFlags);
        Assert.All(withFlags, text => Assert.DoesNotMatch(FormWording.Flag(), UploadWording.Of(text)));
    }

    [Fact]
    public void Every_phrase_that_the_upload_rewords_is_still_in_a_message_of_the_reader()
    {
        // The list of phrases is in another assembly, so it cannot vouch for itself.
        var texts = TextsOf(typeof(TableReader));

        Assert.All(UploadWording.Phrases, known =>
            Assert.Contains(texts, text => text.Contains(known.Phrase, StringComparison.Ordinal))
        );
    }

    private static async Task ExpectAsync(TestLab lab, string address, HttpContent fields, string advice)
    {
        var cancellation = TestContext.Current.CancellationToken;
        using var reply = await lab.Client.PostAsync(address, fields, cancellation);
        var html = await reply.Content.ReadAsStringAsync(cancellation);

        var said = string.Join('\n', FormWording.Messages(html));
        Assert.True(said.Contains(advice, StringComparison.Ordinal), $"{address} does not say {advice}, but: {said}");
        Assert.Equal("", string.Join('\n', FormWording.Faults(html)));
    }

    private static async Task<string> CreateAsync(TestLab lab, TestDefinition test, params RigEvent[] events)
    {
        var path = $"/tests/{SharedLab.NewTestId()}";
        await lab.Client.CallAsync<TestDetail>(HttpMethod.Put, $"/api{path}", test);
        if (events.Length > 0)
            await lab.Client.CallAsync<EventReceipt>(HttpMethod.Post, $"/api{path}/events", events);
        return path;
    }

    /// <summary>All string literals of an assembly, so that even the rarest message is checked.</summary>
    private static List<string> TextsOf(Type ofAssembly)
    {
        using var assembly = new PEReader(File.OpenRead(ofAssembly.Assembly.Location));
        var metadata = assembly.GetMetadataReader();
        var texts = new List<string>();
        for (var text = MetadataTokens.UserStringHandle(1); !text.IsNil; text = metadata.GetNextHandle(text))
            texts.Add(metadata.GetUserString(text));
        return texts;
    }
}
