namespace TsModules.Build.Engine.Manifests;

internal static class LoadSequence
{
    /// <summary>The roots and all that they depend on, each once and after its dependencies.</summary>
    public static List<ILoadable> Of(IEnumerable<ILoadable> roots) => Of(roots, item => item.Dependencies);

    /// <param name="onCycle">Receives each circle that is met, from its first member back to that member.</param>
    public static List<T> Of<T>(IEnumerable<T> roots, Func<T, IEnumerable<T>> next, Action<List<T>>? onCycle = null)
        where T : class
    {
        List<T> order = [], path = [];
        var isDone = new Dictionary<T, bool>(ReferenceEqualityComparer.Instance);
        void Visit(T item)
        {
            if (!isDone.TryAdd(item, false))
            {
                if (!isDone[item])
                    onCycle?.Invoke([.. path.SkipWhile(member => member != item), item]);
                return;
            }
            path.Add(item);
            foreach (var needed in next(item))
                Visit(needed);
            path.RemoveAt(path.Count - 1);
            isDone[item] = true;
            order.Add(item);
        }

        foreach (var root in roots)
            Visit(root);
        return order;
    }
}
