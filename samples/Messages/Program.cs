using Messages.Server;

var builder = WebApplication.CreateBuilder(args);
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);

var app = builder.Build();
app.UseDefaultFiles();
app.UseRouting();
app.MapStaticAssets();

var mailbox = new Mailbox(SampleMail.Until(DateTimeOffset.UtcNow));
var messages = app.MapGroup("/api/messages");
messages.MapGet("", (int take = int.MaxValue) => mailbox.Newest().Take(take));
messages.MapGet("unread", () => mailbox.Newest().Count(message => !message.Read));
messages.MapPatch("{id:int}", (int id, ReadMark mark) => mailbox.Mark(id, mark.Read) is { } message ? Results.Ok(message) : Results.NotFound());
messages.MapDelete("{id:int}", (int id) => mailbox.Delete(id) ? Results.NoContent() : Results.NotFound());

app.Run();
