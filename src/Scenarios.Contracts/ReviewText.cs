namespace Scenarios.Contracts;

/// <summary>Policies and reviews in words.</summary>
public static class ReviewText
{
    public static string Describe(this PolicyView policy)
    {
        string approvals = policy.Approvals switch
        {
            0 => "",
            1 => " of a revision with 1 approval",
            int count => $" of a revision with {count} approvals",
        };
        string scenarios =
            policy.Protected.Count == 0
                ? "No scenario is protected."
                : $"{string.Join(", ", policy.Protected.Select(name => $"'{name}'"))} {(policy.Protected.Count == 1 ? "takes" : "take")} only merges{approvals}.";
        return policy.SeparateApprover ? $"{scenarios} Nobody may approve their own work." : scenarios;
    }

    public static string Describe(this ReviewView review) =>
        review.State switch
        {
            ReviewState.Waiting => $"waiting, with {review.Approvals} of {review.ApprovalsNeeded} approvals",
            ReviewState.SentBack => "sent back",
            ReviewState.Approved => "ready to merge",
            _ => "merged",
        };

    /// <summary>Such as "sent back revision 3".</summary>
    public static string Describe(this ReviewRemark remark) =>
        $"{(remark.Kind == RemarkKind.SentBack ? "sent back" : remark.Kind.ToString().ToLowerInvariant())} revision {remark.Revision}";
}
