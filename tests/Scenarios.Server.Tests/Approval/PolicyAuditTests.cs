using System.Security.Cryptography;
using Scenarios.Audit;
using Scenarios.Formats.Canonical;
using Scenarios.Model;
using Scenarios.Server.Auditing;
using static Scenarios.Server.Tests.Office;

namespace Scenarios.Server.Tests;

public sealed class PolicyAuditTests(Site site)
{
    [Fact]
    public async Task A_history_that_breaks_its_own_policy_is_rejected_though_it_is_correctly_hashed_and_signed()
    {
        await using Office office = await OpenAsync(site);
        await office.Admin.ChangeAsync(Base, Rhs("wood", 50));
        await office.ProtectAsync(1, true, "base");
        (await ApproveAsync(office.First, await office.DraftAsync("draft", Rhs("finishing", 21)), 3)).Expect(201);
        (await office.MergeAsync("draft")).Expect(201);
        await office.ProtectAsync(1, true);
        await office.Author.ChangeAsync(Base, Rhs("wood", 51));

        List<RevisionLine> lines = [];
        LinearProgram imported = null;
        Verification honest = BundleVerifier.Verify(new MemoryStream(await office.BundleAsync()), new(), (_, line, program, _) =>
        {
            imported ??= program.Clone();
            lines.Add(line);
        });
        var (policy, branch, approval, merge, lifted) = (
            honest.Journal[0].Entry,
            honest.Journal[1].Entry,
            honest.Journal[2].Entry,
            honest.Journal[3].Entry,
            honest.Journal[4].Entry
        );
        RevisionLink Link(int index) => new(lines[index].Scenario, lines[index].Revision, lines[index].Hash);
        async Task<string> FaultAsync(params JournalFacts[] entries)
        {
            List<JournalLine> journal = [];
            foreach (JournalFacts entry in entries)
                journal.Add(new(entry, Hashes.Of(entry, "plan", journal.LastOrDefault()?.Hash)));
            var forged = new MemoryStream();
            using var key = ECDsa.Create();
            await BundleWriter.WriteAsync(
                forged,
                "plan",
                imported,
                journal,
                lines.ToAsyncEnumerable(),
                [(Link(3), lines[3].Solve.Hash), (Link(4), lines[4].Solve.Hash)],
                key
            );
            return Record.Exception(() => BundleVerifier.Verify(forged, new(key.ExportSubjectPublicKeyInfoPem())))?.Message;
        }

        const string Third = "Revision 3 of 'base' breaks the policy's rule";
        Assert.Null(await FaultAsync(policy, branch, approval, merge, lifted));
        Assert.StartsWith($"{Third} 'approvals'", await FaultAsync(policy, branch, merge, lifted));
        Assert.StartsWith($"{Third} 'approvals'", await FaultAsync(policy, branch, merge, approval, lifted));
        Assert.StartsWith(
            $"{Third} 'approvals'",
            await FaultAsync(policy, branch, approval, approval with { Kind = JournalKind.SentBack }, merge, lifted)
        );
        Assert.StartsWith(
            $"{Third} 'approvals'",
            await FaultAsync(
                policy with
                {
                    Policy = policy.Policy with { Approvals = 2 },
                },
                branch,
                approval,
                approval with
                {
                    Author = "renamed",
                },
                merge,
                lifted
            )
        );
        Assert.StartsWith(
            $"{Third} 'separateApprover'",
            await FaultAsync(policy, branch, approval with { AuthorId = lines[4].AuthorId }, merge, lifted)
        );
        Assert.StartsWith($"{Third} 'protected'", await FaultAsync(policy, branch, approval, lifted));
        Assert.StartsWith(
            "Revision 2 of 'base' breaks the policy's rule 'protected'",
            await FaultAsync(policy with { Policy = policy.Policy with { Latest = [Link(0)] } }, branch, approval, merge, lifted)
        );
        Assert.StartsWith("Revision 4 of 'base' breaks the policy's rule 'protected'", await FaultAsync(policy, branch, approval, merge));
        Assert.EndsWith("it is no merge.", await FaultAsync(policy, branch, approval, merge, merge with { Subject = Link(3) }));
        Assert.EndsWith(
            "it archives 'base'.",
            await FaultAsync(policy, branch, approval, merge, merge with { Kind = JournalKind.Archived }, lifted)
        );

        // One more revision that claims the same approved merge.
        RevisionLine honestFourth = lines[3],
            again = honestFourth with { Merged = lines[2].Merged };
        byte[] page = CanonicalChanges.EncodePages([new(new SetRhs("wood", 51), new SetRhs("wood", 50))]).Single();
        var facts = new RevisionFacts(
            lines[2].Hash,
            "plan",
            "base",
            4,
            again.Author,
            again.RecordedAt,
            null,
            null,
            [],
            [Hashes.Digest(page)],
            again.Merged,
            null
        )
        {
            AuthorId = again.AuthorId,
        };
        again = again with { Hash = Hashes.Of(facts) };
        lines[3] = again with { Solve = again.Solve with { Hash = Hashes.Of(again.Solve.Facts(again.Hash, lines[2].Solve.Hash)) } };
        Assert.EndsWith("already held.", await FaultAsync(policy, branch, approval, merge, merge with { Subject = Link(3) }));
        lines[3] = honestFourth;

        Assert.Contains(
            "where each protected scenario stood",
            await FaultAsync(policy with { Policy = policy.Policy with { Latest = [] } }, branch)
        );
    }

    [Fact]
    public async Task After_rotations_an_earlier_key_verifies_new_bundles_and_the_list_of_keys_verifies_old_ones()
    {
        using var scratch = new Scratch();
        await using Office office = await OpenAsync(site, options => options with { SigningKeyFile = scratch["key.pem"] });
        async Task<string> KeyAsync(string query = "") => (await office.Admin.SendAsync("GET", $"/api/v1/signing-key{query}")).Text;
        static string Signer(byte[] bundle, string key) => BundleVerifier.Verify(new MemoryStream(bundle), new(key)).Signer;
        var (oldBundle, oldKey) = (await office.BundleAsync(), await KeyAsync());

        string first = new SigningKey(office.Node.Options).Rotate().Retired,
            third = new SigningKey(office.Node.Options).Rotate().Successor;

        byte[] newBundle = await office.BundleAsync();
        Assert.Equal(
            [first, first, third, third],
            [
                Signer(oldBundle, oldKey),
                Signer(oldBundle, await KeyAsync("?all=true")),
                Signer(newBundle, oldKey),
                Signer(newBundle, await KeyAsync()),
            ]
        );
        string newKey = await KeyAsync();
        Assert.Contains("not the trusted one", Assert.Throws<BundleException>(() => Signer(oldBundle, newKey)).Message);
    }

    [Fact]
    public async Task A_stranger_cannot_claim_to_succeed_a_trusted_key()
    {
        string model = Api.ModelOf(await site.Api.ImportAsync());
        var (honest, imported) = ((RevisionLine)null, (LinearProgram)null);
        BundleVerifier.Verify(new MemoryStream((await site.Api.SendAsync("GET", $"{model}/audit")).Bytes), new(), (_, line, program, _) =>
            (honest, imported) = (line, program)
        );
        using ECDsa trusted = ECDsa.Create(),
            successor = ECDsa.Create(),
            stranger = ECDsa.Create();
        var forged = new MemoryStream();

        await BundleWriter.WriteAsync(
            forged,
            model,
            imported,
            [],
            new[] { honest }.ToAsyncEnumerable(),
            [(new("base", 1, honest.Hash), honest.Solve.Hash)],
            stranger,
            [KeyHandover.From(trusted, successor)]
        );

        AuditTests.AssertFault(forged.ToArray(), "did not hand over");
    }
}
