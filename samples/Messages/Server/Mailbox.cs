using System.Collections.Concurrent;

namespace Messages.Server;

internal sealed record Message(int Id, string From, string Subject, string Body, DateTimeOffset Sent, bool Read);

internal sealed record ReadMark(bool Read);

/// <summary>Keeps messages in memory, so every start has the same mail.</summary>
internal sealed class Mailbox(IEnumerable<Message> mail)
{
    private readonly ConcurrentDictionary<int, Message> _messages = new(mail.ToDictionary(message => message.Id));

    public IEnumerable<Message> Newest() => _messages.Values.OrderByDescending(message => message.Sent);

    public Message? Mark(int id, bool read)
    {
        while (_messages.TryGetValue(id, out var old))
        {
            var marked = old with { Read = read };
            if (_messages.TryUpdate(id, marked, old))
                return marked;
        }
        return null;
    }

    public bool Delete(int id) => _messages.TryRemove(id, out _);
}
