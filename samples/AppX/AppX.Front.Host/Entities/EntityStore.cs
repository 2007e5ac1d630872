using System.Collections.Concurrent;

namespace AppX.Front.Host.Entities;

/// <summary>Keeps entities in memory, so every start has the same data.</summary>
public sealed class EntityStore<T> where T : Entity
{
    private readonly ConcurrentDictionary<int, T> _entities = new();
    private int _lastId;

    public EntityStore(IEnumerable<T> entities)
    {
        foreach (var entity in entities)
            Add(entity);
    }

    public IEnumerable<T> Search(string? text) => _entities.Values.Where(entity => entity.Matches(text ?? "")).OrderBy(entity => entity.Id);

    public T? Find(int id) => _entities.GetValueOrDefault(id);

    public T Add(T entity)
    {
        var id = Interlocked.Increment(ref _lastId);
        return _entities[id] = entity with { Id = id };
    }

    public T? Replace(int id, T entity)
    {
        var replacement = entity with { Id = id };
        while (Find(id) is { } old)
        {
            if (_entities.TryUpdate(id, replacement, old))
                return replacement;
        }
        return null;
    }

    public bool Remove(int id) => _entities.TryRemove(id, out _);
}
