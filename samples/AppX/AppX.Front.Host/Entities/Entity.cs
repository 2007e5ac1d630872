namespace AppX.Front.Host.Entities;

public abstract record Entity
{
    public int Id { get; init; }

    public abstract bool Matches(string search);
}
