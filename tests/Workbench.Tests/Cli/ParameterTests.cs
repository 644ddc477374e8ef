using Microsoft.CodeAnalysis.CSharp;
using Workbench.Cli;

namespace Workbench.Tests;

public class ParameterTests
{
    [Theory]
    [InlineData("area=germany", "var area = \"germany\"; // where")]
    [InlineData("search=True", "var search = true;")]
    [InlineData("seed=-3", "var seed = -3;")]
    [InlineData("share=2", "var share = 2d;")]
    public void A_value_replaces_the_default_and_keeps_its_type(string setting, string line) =>
        Assert.Contains(line, Apply(setting));

    [Theory]
    [InlineData("seed=1.5", "whole number")]
    [InlineData("seed=1; Exit()", "whole number")]
    [InlineData("search=yes", "true or false")]
    [InlineData("share=0,5", "decimal point")]
    [InlineData("are=x", "area, search, seed, share")]
    [InlineData("area", "name=value")]
    public void A_wrong_parameter_is_refused(string setting, string cause) => Refused(() => Apply(setting), cause);

    [Theory]
    [InlineData("C:\\data\\my area.json")]
    [InlineData("x\"; System.Environment.Exit(1); //")]
    [InlineData("a\n#!pwsh\nb=$1 {0}")]
    public void Text_stays_one_string(string text)
    {
        var line = Apply($"area={text}").Split('\n')[0];
        Assert.Equal(
            ["var", "area", "=", text, ";", ""],
            SyntaxFactory.ParseTokens(line).Select(token => token.ValueText)
        );
    }

    [Fact]
    public void Formulas_become_mathml_and_unknown_ones_stay_as_source()
    {
        Assert.Contains(
            "<mfrac><mrow><msub><mi>σ</mi><mi>x</mi></msub></mrow><mrow><mn>2</mn></mrow></mfrac><mo stretchy=\"false\">&lt;</mo>",
            Prose.ToHtml(@"So $\frac{\sigma_x}{2} < 1$.")
        );
        Assert.Contains("<mo>⟨</mo>", Prose.ToHtml(@"$\left\langle x \right\rangle$"));
        Assert.Contains("<code class=\"tex\">", Prose.ToHtml(@"$\left\unknown x \right.$"));
        Assert.Contains("<code class=\"tex\">\\unknown{&lt;}", Prose.ToHtml("$$\n\\unknown{<}\n$$"));
    }

    private static string Apply(string setting)
    {
        var notebook = Notebook.Read(
            Machine.Write(
                "a.ipynb",
                """
                { "cells": [{ "cell_type": "code", "metadata": { "tags": ["parameters"] },
                  "source": ["var area = \"hungary\"; // where\n", "var search = false;\n", "var seed = 0;\n", "var share = 0.5;"] }] }
                """
            )
        );
        Parameters.Apply([notebook], Parameters.Parse([setting]));
        return notebook.Cells[0].Source;
    }
}
