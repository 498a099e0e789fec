namespace SymLex;

/// <summary>Chooses the urn of a sample. The choice depends on nothing but the problem, so that a seed always gives the same draws.</summary>
internal static class Samplers
{
    public static Sampler<T> Of<T>(SamplePlan<T> plan, bool isOfClasses, SearchOptions options)
    {
        try
        {
            return new(new CountedUrn(plan.Count, isOfClasses, options), plan.CreateReader, plan.Tables, options.Threads);
        }
        catch
        {
            plan.Tables?.Dispose();
            throw;
        }
    }

    public static Sampler<T> Of<T>(SearchPlan<T> plan, bool isOfClasses, SearchOptions options)
    {
        var urn = ListedUrn.Of(plan, isOfClasses, options, mostWork: long.MaxValue)!;
        return new(urn, () => subset => (true, plan.DecodeOnAnyThread(subset)), tables: null, options.Threads);
    }
}
