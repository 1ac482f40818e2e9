using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace Scenarios.Cli;

/// <summary>The library's help, followed by examples.</summary>
internal sealed class Help(HelpAction usual) : SynchronousCommandLineAction
{
    public static readonly string[] Examples =
    [
        "serve --example",
        "solve plan.mps",
        "solve plan.xlsx --input B5=410 --output solved.xlsx",
        "import workshop plan.xlsx",
        "import transport models.xlsx --sheet Transport",
        "import workshop/base plan-for-may.xlsx --reason May",
        "change workshop rhs welding 458 cost city 135 --reason Overtime",
        "change workshop coefficient welding cargo 5 --preview",
        "change workshop --file prices.csv",
        "change bikes input B5 410 input Available[Welding] 458",
        "change plan adjust rhs demand:region=r1 by 10%",
        "change plan adjust upper make:plant=f0:week=w5,w6 to 0 --preview",
        "show",
        "show workshop/rush@3 --variable city",
        "show plan --select make:plant=f0 --top 10",
        "sensitivity workshop --constraint welding --two-sided",
        "inputs bikes --all",
        "cells bikes@2 B19 Plan!E12",
        "total plan make --by plant week",
        "total plan hours --of worth --by name --top 5",
        "layout plan --rename f=plant w=week",
        "layout plan --measure Revenue=sell --of objective",
        "download plan demand --across week --output demand.xlsx",
        "upload plan demand.xlsx --preview",
        "upload plan forecast.csv --table demand --column Quantity",
        "tableau workshop --exact --step 0",
        "parametric workshop rhs welding --from -100 --to 100",
        "parametric workshop cost city 1 touring -0.5",
        "diagnose workshop/rush --relax assembly --repair",
        "diagnose plan --retreat",
        "risk plan rhs demand by normal:0,10% per product --samples 5000",
        "risk bikes input B5 to triangular:380,410,450 --hold make",
        "sweep workshop rhs welding to 400..500/20 cost city by -10,0,10%",
        "goal workshop rhs welding to 400..600 --target 30000",
        "study plan",
        "study plan 1 --output risk.xlsx",
        "study plan 1 --sample 17 --branch bad-year",
        "nearest plan --loss 0.1% --select make",
        "log workshop --constraint welding",
        "branch workshop@2 rush",
        "compare workshop rush",
        "compare plan@approved base --by region",
        "compare workshop@1 base --output why.xlsx",
        "merge workshop rush --take theirs",
        "revert workshop@2",
        "policy workshop --protect base --approvals 2 --separate-approver yes",
        "propose workshop/rush --comment Overtime",
        "review",
        "review workshop/rush",
        "approve workshop@4 --comment Agreed",
        "send-back workshop/rush --comment Recheck",
        "decision workshop@4 --output decision.html",
        "export workshop --format report --output report.xlsx",
        "export bikes --output bikes.xlsx",
        "audit workshop --output workshop.zip --public-key server.pem",
        "verify workshop.zip --trusted-key server.pem",
        "restore workshop.zip",
        "rebuild",
        "keys add planning-desk --roles plan,approve",
        "keys add emea-desk --roles plan --models emea-*",
        "rotate-signing-key",
    ];

    public override bool ClearsParseErrors => true;

    public static RootCommand WithExamples(RootCommand root)
    {
        HelpOption option = root.Options.OfType<HelpOption>().Single();
        option.Action = new Help((HelpAction)option.Action!);
        return root;
    }

    public static CommandException Mistake(ParseResult parsed) =>
        new(
            $"{(parsed.UnmatchedTokens is [var stray, ..] ? $"'{stray}' is not understood here" : parsed.Errors[0].Message.TrimEnd('.'))}; "
                + $"see '{string.Join(' ', ["scenarios", .. Path(parsed.CommandResult), "--help"])}'."
        );

    public override int Invoke(ParseResult parseResult)
    {
        int code = usual.Invoke(parseResult);
        string? command = Path(parseResult.CommandResult).FirstOrDefault();
        TextWriter output = parseResult.InvocationConfiguration.Output;
        output.WriteLine("Examples:");
        foreach (
            string example in command is null
                ? Examples.DistinctBy(line => line.Split(' ')[0]).Take(5)
                : Examples.Where(line => line.Split(' ')[0] == command)
        )
        {
            output.WriteLine($"  scenarios {example}");
        }
        output.WriteLine();
        output.WriteLine(
            "Exit codes: 0 done, 1 mistake or failure, 2 file refused, 3 request refused, 4 conflict, 5 not allowed, 6 server unavailable."
        );
        return code;
    }

    private static IEnumerable<string> Path(CommandResult result) =>
        result.Parent is CommandResult parent ? [.. Path(parent), result.Command.Name] : [];
}
