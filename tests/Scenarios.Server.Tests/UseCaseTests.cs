using System.Reflection;
using System.Security.Claims;
using Microsoft.Extensions.DependencyInjection;
using Scenarios.Server.Access;
using Scenarios.Server.Analyses;
using Scenarios.Server.Auditing;
using Scenarios.Server.Histories;
using Scenarios.Server.Messaging;
using Scenarios.Server.Results;
using Scenarios.Server.Revisions;
using Scenarios.Server.State;
using Scenarios.Server.Studies;
using Scenarios.Server.Tableaux;

namespace Scenarios.Server.Tests;

/// <summary>Calls the use cases directly, as a page or a new way in would, with no route in front of them.</summary>
public class UseCaseTests(Site site)
{
    private static readonly Type[] UseCases =
    [
        typeof(RevisionWriter),
        typeof(RevisionReader),
        typeof(StateReader),
        typeof(ModelReader),
        typeof(SolutionReader),
        typeof(WorkbookReader),
        typeof(ProgressReader),
        typeof(SensitivityReader),
        typeof(TableReader),
        typeof(LayoutWriter),
        typeof(TableauReader),
        typeof(Previews),
        typeof(Diagnoses),
        typeof(Journal),
        typeof(Proposals),
        typeof(TableUploads),
        typeof(Rewrites),
        typeof(Batches),
        typeof(Series),
        typeof(Comparisons),
        typeof(ReportReader),
        typeof(BundleExport),
        typeof(Feed),
        typeof(NearestReader),
        typeof(StudyWriter),
        typeof(StudyReader),
        typeof(Policies),
        typeof(ReviewReader),
        typeof(ReviewWriter),
        typeof(DecisionRecords),
    ];

    private static readonly Type[] Writers =
    [
        typeof(RevisionWriter),
        typeof(Rewrites),
        typeof(Batches),
        typeof(Journal),
        typeof(LayoutWriter),
        typeof(StudyWriter),
        typeof(Policies),
        typeof(ReviewWriter),
    ];

    private static IEnumerable<MethodInfo> Methods =>
        UseCases
            .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Instance | BindingFlags.DeclaredOnly))
            .Where(method => method.Name != nameof(IDisposable.Dispose));

    [Fact]
    public void A_use_case_takes_its_caller_or_what_another_use_case_gave_out() =>
        Assert.All(Methods, method =>
            Assert.True(
                TakesCaller(method) || Takes(method, typeof(FoundRevision), typeof(DurableRevision), typeof(ScenarioState)),
                method.Name
            )
        );

    [Theory]
    [InlineData("", "Forbidden")]
    [InlineData("read", "Forbidden")]
    [InlineData("read plan:other approve:other admin:other", "Forbidden")]
    [InlineData("plan:other approve:other admin:other", "NotFound")]
    public async Task A_use_case_refuses_a_caller_who_lacks_its_role_for_the_model_before_it_does_anything_else(
        string roles,
        string refusal
    )
    {
        ClaimsPrincipal caller = Identities.Of("pat", roles.Split(' '));
        var key = new ScenarioKey(Api.ModelOf(await site.Api.ImportAsync()), "base");
        FoundRevision found = await site
            .Shared.Services.GetRequiredService<RevisionReader>()
            .FindAsync(Identities.Local, key, "1", 0, Token);
        bool Writes(MethodInfo method) =>
            Writers.Contains(method.DeclaringType) && method.Name is not (nameof(Journal.ApprovalsAsync) or nameof(Policies.ReadAsync));
        bool NamesModel(MethodInfo method) =>
            Takes(method, typeof(ScenarioKey), typeof(FoundRevision)) || method.GetParameters().Any(parameter => parameter.Name == "model");
        object Argument(ParameterInfo parameter) =>
            parameter.Name == "model"
                ? key.Model
                : new object[] { caller, new Submission(caller, null, null, null), key, found }.FirstOrDefault(value =>
                    value.GetType() == parameter.ParameterType
                );

        MethodInfo[] methods =
        [
            .. Methods.Where(method =>
                TakesCaller(method)
                && (roles == "" || (roles.StartsWith("read", StringComparison.Ordinal) ? Writes(method) : NamesModel(method)))
            ),
        ];
        Assert.True(methods.Length >= 10);
        foreach (MethodInfo method in methods)
        {
            object useCase = site.Shared.Services.GetRequiredService(method.DeclaringType);
            object[] arguments = [.. method.GetParameters().Select(Argument)];
            Exception error = await Record.ExceptionAsync(() =>
                method.Invoke(useCase, BindingFlags.DoNotWrapExceptions, null, arguments, null) as Task ?? Task.CompletedTask
            );
            Assert.True($"{(error as RefusalException)?.Kind}" == refusal, $"{method.DeclaringType.Name}.{method.Name}: {error}");
        }
    }

    private static bool TakesCaller(MethodInfo method) => Takes(method, typeof(ClaimsPrincipal), typeof(Submission));

    private static bool Takes(MethodInfo method, params Type[] types) =>
        method.GetParameters().Any(parameter => types.Contains(parameter.ParameterType));
}
