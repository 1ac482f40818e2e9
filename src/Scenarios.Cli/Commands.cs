using System.CommandLine;
using Scenarios.Cli.Client;
using Scenarios.Cli.Operate;
using Scenarios.Cli.Serve;
using Scenarios.Cli.Solve;

namespace Scenarios.Cli;

internal static class Commands
{
    public static RootCommand Root() =>
        Help.WithExamples(
            new("A what-if server for linear programs.")
            {
                ServeCommand.Create(),
                SolveCommand.Create(),
                ImportCommand.Create(),
                ChangeCommand.Create(),
                PlanCommands.Show(),
                PlanCommands.Sensitivity(),
                WorkbookCommands.Inputs(),
                WorkbookCommands.Cells(),
                TotalCommand.Create(),
                LayoutCommand.Create(),
                TableCommands.Download(),
                TableCommands.Upload(),
                AnalysisCommands.Tableau(),
                AnalysisCommands.Parametric(),
                DiagnoseCommand.Create(),
                StudyCommands.Risk(),
                StudyCommands.Sweep(),
                StudyCommands.Goal(),
                StudyCommands.Study(),
                NearestCommand.Create(),
                HistoryCommands.Log(),
                HistoryCommands.Branch(),
                CompareCommand.Create(),
                MergeCommand.Create(),
                HistoryCommands.Revert(),
                PolicyCommand.Create(),
                ReviewCommands.Propose(),
                ReviewCommands.Review(),
                HistoryCommands.Approve(),
                ReviewCommands.SendBack(),
                ReviewCommands.Decision(),
                DownloadCommands.Export(),
                DownloadCommands.Audit(),
                new BundleCommands().Verify(),
                new BundleCommands().Restore(),
                DatabaseCommands.Rebuild(),
                new KeyCommands().Create(),
                SigningKeyCommand.Create(),
            }
        );
}
