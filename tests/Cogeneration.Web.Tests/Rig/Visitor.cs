using System.Net.Http.Headers;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Text.Json.Nodes;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Cogeneration.Core.Files;

namespace Cogeneration.Web.Tests.Rig;

sealed record Answer(HttpStatusCode Status, HttpResponseHeaders Headers, HttpContentHeaders Content, byte[] Bytes)
{
    public string Text => field ??= Encoding.UTF8.GetString(Bytes);

    public bool IsPage => Content.ContentType?.MediaType == "text/html";

    public IHtmlDocument Page => field ??= new HtmlParser().ParseDocument(Text);

    public JsonNode Json => JsonNode.Parse(Bytes)!;

    public string Location => Headers.Location?.OriginalString ?? "";

    public string TextOf(string selector) => string.Join(" | ", Page.QuerySelectorAll(selector).Select(element => element.TextContent.Trim()));

    /// <summary>What a browser would send for the form that has this handler.</summary>
    public Dictionary<string, string> FormValues(string handler) => Page.QuerySelectorAll($"form[action$='handler={handler}'] [name]").Select(input => input switch
    {
        IHtmlInputElement { Type: "checkbox", IsChecked: false } or IHtmlInputElement { Type: "file" } => default,
        IHtmlInputElement given => KeyValuePair.Create(given.Name!, given.Value),
        IHtmlSelectElement given => KeyValuePair.Create(given.Name!, given.Value ?? ""),
        IHtmlTextAreaElement given => KeyValuePair.Create(given.Name!, given.Value),
        _ => default,
    }).Where(pair => pair.Key is not null && pair.Key != Visitor.FormToken).ToDictionary();
}

/// <summary>A client that keeps cookies and follows no redirect by itself.</summary>
sealed class Visitor(string url, X509Certificate2 authority) : IDisposable
{
    public const string FormToken = "__RequestVerificationToken";

    string? formToken;

    public HttpClient Http { get; } = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseProxy = false,
        SslOptions =
        {
            CertificateChainPolicy = new X509ChainPolicy
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                CustomTrustStore = { authority },
                RevocationMode = X509RevocationMode.NoCheck,
                DisableCertificateDownloads = true,
            },
        },
    })
    { BaseAddress = new Uri(url) };

    public string? Token { get; set; }

    public string Language { get; set; } = "en";

    public Task<Answer> Get(string address) => Send(HttpMethod.Get, address);

    public Task<Answer> PostJson(string address, string json) => Send(HttpMethod.Post, address, new StringContent(json, Encoding.UTF8, "application/json"));

    public async Task<Answer> SignIn(string name, string password = Served.Password, string query = "")
    {
        var answer = await Post($"/sign-in?handler=Password{query}", new() { ["name"] = name, ["password"] = password });
        formToken = null;
        return answer;
    }

    public async Task<Answer> Post(string address, Dictionary<string, string> values, params (string Field, InputFile File)[] files)
    {
        formToken ??= (await Get("/sign-in")).Page.QuerySelector($"[name={FormToken}]")?.GetAttribute("value");
        values = new(values) { [FormToken] = formToken ?? "" };
        if (files.Length == 0)
        {
            return await Send(HttpMethod.Post, address, new FormUrlEncodedContent(values));
        }

        var parts = new MultipartFormDataContent();
        foreach (var (name, value) in values)
        {
            parts.Add(new StringContent(value), $"\"{name}\"");
        }

        foreach (var (name, file) in files)
        {
            parts.Add(new ByteArrayContent(file.Bytes), name, file.Name);
        }

        return await Send(HttpMethod.Post, address, parts);
    }

    /// <summary>The report of long work, once it is there.</summary>
    public async Task<Answer> ReportOf(Answer started)
    {
        Assert.StartsWith("/work/", started.Location);
        await Eventually.True(async () => (bool)(await Get($"{started.Location}?handler=Progress")).Json["finished"]!);
        return await Get(started.Location);
    }

    public async Task<Answer> Send(HttpMethod method, string address, HttpContent? content = null)
    {
        using var request = new HttpRequestMessage(method, address) { Content = content };
        request.Headers.AcceptLanguage.ParseAdd(Language);
        request.Headers.Authorization = Token is null ? null : new AuthenticationHeaderValue("Bearer", Token);
        request.Headers.ExpectContinue = content?.Headers.ContentLength > 500_000;
        using var response = await Http.SendAsync(request);
        return new Answer(response.StatusCode, response.Headers, response.Content.Headers, await response.Content.ReadAsByteArrayAsync());
    }

    public void Dispose() => Http.Dispose();
}
