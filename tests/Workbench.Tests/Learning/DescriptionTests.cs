namespace Workbench.Tests;

public class DescriptionTests
{
    private static readonly Features Inputs = Features.Of(Demo.Weather);

    [Fact]
    public void Pipelines_that_differ_print_apart()
    {
        var plain = Inputs.WindPower(100).Learn(new Mlp());
        Pipeline[] pipelines =
        [
            plain,
            plain.ScaleTarget(),
            plain.Unclipped(),
            plain.Thinned(5),
            plain.ChooseSites(3, each => each.WindPower(100)),
            plain.On(Demo.Weather.Select(Demo.Weather.Sites.Take(2))),
            plain.ChooseAmong(new Svr { C = 1 }, new Svr { C = 2 }),
            plain.ChooseAmong(new Svr { C = 1 }, new Svr { C = 3 }),
            plain.ChooseAmong(new Mlp { Seed = 1 }),
            plain.ChooseAmong(new Mlp { L2 = 1 }),
            plain.ChooseAmong(new Average(new Mlp(), new Mlp { Seed = 1 })),
            plain.ChooseAmong(new Average(new Mlp(), new Mlp { Seed = 2 })),
            Inputs.WindPower(10).Learn(new Mlp()),
            Inputs.PvOutput(new() { Tilt = 10 }).Learn(new Mlp()),
            Inputs.PvOutput(new() { Tilt = 30 }).Learn(new Mlp()),
        ];

        Assert.Distinct(pipelines.Select(pipeline => $"{pipeline}"));
    }

    [Fact]
    public void A_set_says_when_a_name_is_taken_twice()
    {
        var small = Inputs.WindPower(100).Learn(new Mlp());
        var models = new ModelSet { ["net"] = small };

        Assert.Contains("'net' already", Heard.During(() => models["net"] = small.Unclipped()));
    }
}
