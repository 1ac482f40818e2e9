using CsCheck;

namespace Scenarios.Testing;

public static class Seeded
{
    /// <summary>
    /// Tries the same cases on every run, on one thread, and shrinks the first that fails. CsCheck's own seed fixes only the first
    /// case of a run.
    /// </summary>
    public static void Check<T>(this Gen<T> generator, int cases, Action<T> assert, Func<T, string> print = null, uint seed = 1)
    {
        const int ShrinkingTries = 2000;
        var seeds = new PCG(1, seed);
        for (int index = 0; index < cases; index++)
        {
            string start = new PCG(1, seeds.Next64()).ToString();
            try
            {
                generator.Sample(assert, seed: start, iter: 1, threads: 1, print: print);
            }
            catch (CsCheckException)
            {
                generator.Sample(assert, seed: start, iter: ShrinkingTries, threads: 1, print: print);
                throw;
            }
        }
    }
}
