namespace Scenarios.Proof.Tests;

public class IndexQueueTests
{
    [Fact]
    public void Peeking_gives_the_first_indices_and_leaves_them_all_to_be_checked()
    {
        var queue = new IndexQueue();
        queue.Reserve(1000);
        queue.Add([999, 3, 64, 63]);

        Assert.Equal([3, 63, 64], queue.Peek(new int[3]));
        Assert.Equal([3, 63, 64, 999], queue.Peek(new int[10]));

        List<int> taken = [];
        while (queue.TryTake(out int index))
            taken.Add(index);
        Assert.Equal([3, 63, 64, 999], taken);
    }
}
