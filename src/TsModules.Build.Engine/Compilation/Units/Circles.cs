namespace TsModules.Build.Engine.Compilation.Units;

internal static class Circles
{
    /// <summary>The groups of items that all reach each other, each group after those that it reaches (Tarjan's algorithm).</summary>
    public static List<List<T>> Of<T>(IEnumerable<T> items, Func<T, IEnumerable<T>> next)
        where T : class
    {
        var groups = new List<List<T>>();
        var open = new List<T>();
        var positions = new Dictionary<T, int>();
        int Visit(T item)
        {
            if (positions.TryGetValue(item, out var known))
                return known;
            var position = positions[item] = open.Count;
            open.Add(item);
            var lowest = next(item).Select(Visit).Append(position).Min();
            if (lowest < position)
                return lowest;
            groups.Add(open[position..]);
            open.RemoveRange(position, open.Count - position);
            groups[^1].ForEach(member => positions[member] = int.MaxValue);
            return int.MaxValue;
        }

        foreach (var item in items)
            Visit(item);
        return groups;
    }
}
