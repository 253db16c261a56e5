using Lab.Service.Dashboard.Actions;
using Lab.Service.Rules.Tracking;

namespace Lab.Dashboard.Tests;

public sealed class NewUnitNamesTests
{
    [Theory]
    [InlineData("1", "11-13", "11|12|13")]
    [InlineData("1", "11 – 12; 20..21,30", "11|12|20|21|30")]
    [InlineData("1", "11 12 15", "11|12|15")]
    [InlineData("1", "S08-S10", "S08|S09|S10")]
    [InlineData("1", "Fan 12, A-1, B2-7, 2024-17", "Fan 12|A-1|B2-7|2024-17")]
    [InlineData("2-14", "2-15, 3-1..3", "2-15|3-1|3-2|3-3")]
    [InlineData("left, top", "left, top", "left, top")]
    public void Lists_and_ranges_give_each_name_and_a_name_stays_whole(string present, string typed, string names)
    {
        var layout = new TestLayout(new TestDefinition { Systems = [new() { Id = present }] });

        Assert.Equal(names, string.Join('|', NewUnitNames.Read(typed, layout)));
    }
}
