using AppX.Front.Host.Entities;
using AppX.Front.Host.Sales;

// A service starts in a system folder, so wwwroot/ is looked for beside the program.
var builder = WebApplication.CreateBuilder(new WebApplicationOptions { Args = args, ContentRootPath = AppContext.BaseDirectory });
builder.Logging.AddFilter("Microsoft.AspNetCore", LogLevel.Warning);

// Each of these does nothing unless its service manager started the process.
builder.Services.AddWindowsService(service => service.ServiceName = "AppX");
builder.Services.AddSystemd();

// Controllers name JSON properties in camel case, as the TypeScript models do.
builder.Services.AddControllers();
builder.Services.AddSingleton(new EntityStore<Customer>(SampleData.Customers));
builder.Services.AddSingleton(new EntityStore<Product>(SampleData.Products));

var app = builder.Build();
app.UseDefaultFiles();
app.UseStaticFiles();
app.MapControllers();
app.Run();
