using System.Collections;

namespace TsModules.Build.Engine.Reporting;

/// <summary>An arrow between two modules, by their indexes.</summary>
internal sealed record Arrow(int From, int To, bool IsLazy);

/// <summary>The arrows that the picture needs, and a layer for each module after the layers of all that it depends on.</summary>
internal sealed class DomainGraph
{
    private const int LayerCapacity = 20;
    private const int LayersOfLargeGraph = 6;

    public DomainGraph(IReadOnlyList<ReportedModule> modules)
    {
        var indexes = modules.Index().ToDictionary(entry => entry.Item.Name, entry => entry.Index);
        foreach (var (index, module) in modules.Index())
        {
            // A later module may imply an earlier one, but never the other way round.
            Loaded.Add(new(modules.Count));
            foreach (var needed in module.Dependencies.Select(name => indexes[name]).OrderDescending().Where(needed => !Loaded[index][needed]))
            {
                Arrows.Add(new(index, needed, IsLazy: false));
                Loaded[index].Or(Loaded[needed])[needed] = true;
            }
        }
        Arrows.AddRange(modules.SelectMany((module, index) => module.Lazy.Select(name => new Arrow(index, indexes[name], IsLazy: true))));
    }

    /// <summary>Without the dependencies that others imply, which would bury the picture in lines.</summary>
    public List<Arrow> Arrows { get; } = [];

    /// <summary>For each module, those that load before it.</summary>
    public List<BitArray> Loaded { get; } = [];

    /// <summary>The two ends of an arrow are never in one layer. A crowded layer spills into the next.</summary>
    public int[] Layers()
    {
        var below = Loaded.ConvertAll(_ => new List<int>());
        foreach (var (from, to, isLazy) in Arrows)
        {
            // A lazy module often depends on the one that loads it.
            if (isLazy && Reaches(below, to, from))
                below[to].Add(from);
            else
                below[from].Add(to);
        }

        var (layers, counts) = (new int[below.Count], new int[below.Count + 1]);
        var capacity = Math.Max(LayerCapacity, below.Count / LayersOfLargeGraph);
        Array.Fill(layers, -1);
        int Place(int module)
        {
            if (layers[module] >= 0)
                return layers[module];
            var layer = below[module].Count == 0 ? 0 : below[module].Max(Place) + 1;
            while (counts[layer] == capacity)
                layer++;
            counts[layer]++;
            return layers[module] = layer;
        }

        for (var module = 0; module < layers.Length; module++)
            Place(module);
        MoveTowardsUsers(layers, counts, below, capacity);
        return layers;
    }

    /// <summary>A module that depends on nothing need not stand far from the first that uses it.</summary>
    private static void MoveTowardsUsers(int[] layers, int[] counts, List<List<int>> below, int capacity)
    {
        foreach (var users in below.SelectMany((needs, user) => needs.Select(needed => (needed, user))).Where(pair => below[pair.needed].Count == 0).GroupBy(pair => pair.needed, pair => pair.user))
        {
            var layer = users.Min(user => layers[user]) - 1;
            if (counts[layer] < capacity)
                counts[layers[users.Key] = layer]++;
        }
    }

    private static bool Reaches(List<List<int>> below, int start, int goal)
    {
        var (seen, pending) = (new HashSet<int>(), new Stack<int>([start]));
        while (pending.TryPop(out var module))
        {
            if (seen.Add(module))
                below[module].ForEach(pending.Push);
        }
        return seen.Contains(goal);
    }
}
