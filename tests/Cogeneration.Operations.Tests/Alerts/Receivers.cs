using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using MimeKit;

namespace Cogeneration.Operations.Tests.Alerts;

/// <summary>A mail server on loopback that offers no TLS, and knows no mailbox called "gone".</summary>
sealed class MailServer : IDisposable
{
    readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public MailServer()
    {
        listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = Converse(await listener.AcceptTcpClientAsync());
            }
        });
    }

    public int Port => ((IPEndPoint)listener.LocalEndpoint).Port;

    public ConcurrentQueue<MimeMessage> Messages { get; } = new();

    public void Dispose() => listener.Dispose();

    async Task Converse(TcpClient client)
    {
        using var reader = new StreamReader(client.GetStream());
        await using var writer = new StreamWriter(client.GetStream()) { AutoFlush = true, NewLine = "\r\n" };
        await writer.WriteLineAsync("220 ready");
        while (await reader.ReadLineAsync() is { } command)
        {
            if (command == "DATA")
            {
                await writer.WriteLineAsync("354 go on");
                var text = new StringBuilder();
                while (await reader.ReadLineAsync() is not (null or ".") and var line)
                {
                    text.AppendLine(line);
                }

                Messages.Enqueue(await MimeMessage.LoadAsync(new MemoryStream(Encoding.UTF8.GetBytes(text.ToString()))));
            }

            await writer.WriteLineAsync(command.Contains("<gone@", StringComparison.Ordinal) ? "550 no such mailbox" : command == "QUIT" ? "221 bye" : "250 ok");
        }
    }
}

/// <summary>A webhook on loopback that answers with the status that the test sets.</summary>
sealed class WebhookServer : IAsyncDisposable
{
    readonly WebApplication app;

    public WebhookServer()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        app = builder.Build();
        app.Run(async context =>
        {
            using var body = new StreamReader(context.Request.Body);
            Calls.Enqueue((await body.ReadToEndAsync(), context.Request.Headers["Cogen-Signature"].ToString()));
            (context.Response.StatusCode, context.Response.Headers.Location) = (Status, "/elsewhere");
        });
    }

    public string Url => app.Urls.Single();

    public int Status { get; set; } = 200;

    public ConcurrentQueue<(string Body, string Signature)> Calls { get; } = new();

    public Task Start() => app.StartAsync();

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
