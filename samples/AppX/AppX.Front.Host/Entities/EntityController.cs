using Microsoft.AspNetCore.Mvc;

namespace AppX.Front.Host.Entities;

/// <summary>The server's side of the <c>EntityService</c> in Core.UI.</summary>
[ApiController]
public abstract class EntityController<T>(EntityStore<T> store) : ControllerBase where T : Entity
{
    protected EntityStore<T> Store => store;

    [HttpGet]
    public ActionResult List(string? search, string? orderBy, bool descending, int skip, int take = 50)
    {
        var key = orderBy is null ? entity => entity.Id : SortKey(orderBy);
        if (key is null)
            return Problem($"The list cannot be ordered by '{orderBy}'.", statusCode: StatusCodes.Status400BadRequest);
        var found = store.Search(search);
        return Ok((descending ? found.OrderByDescending(key) : found.OrderBy(key)).Skip(skip).Take(take));
    }

    [HttpGet("count")]
    public int Count(string? search) => store.Search(search).Count();

    [HttpGet("{id:int}")]
    public ActionResult Find(int id) => store.Find(id) is { } entity ? Ok(entity) : NotFound();

    [HttpPost]
    public ActionResult Add(T entity)
    {
        var added = store.Add(entity);
        return CreatedAtAction(nameof(Find), new { id = added.Id }, added);
    }

    [HttpPut("{id:int}")]
    public ActionResult Replace(int id, T entity) => store.Replace(id, entity) is { } replaced ? Ok(replaced) : NotFound();

    [HttpDelete("{id:int}")]
    public ActionResult Remove(int id) => store.Remove(id) ? NoContent() : NotFound();

    /// <summary>What orders the list by this column, or null where the client may not.</summary>
    protected abstract Func<T, IComparable>? SortKey(string column);
}
