using System.Text;
using Cogeneration.Core.Files;
using Cogeneration.Operations.Declarations;
using Cogeneration.Operations.Evidence;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Registry;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Series;
using Cogeneration.Settlement.Declarations;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Cogeneration.Web.Api;

/// <summary>The same files for the console and for the API. Each is an attachment, so a browser never shows what a user uploaded as a page of ours.</summary>
static class Downloads
{
    const int DaysOfReceipts = 62;

    public static void MapDownloads(this RouteGroupBuilder files)
    {
        files.WithMetadata(new ProducesResponseTypeMetadata(StatusCodes.Status200OK, typeof(Stream), ["application/octet-stream"]));
        files.MapGet("/runs/{run:long}/evidence", (Caller by, long run) => Saved(EvidenceBundles.Export(by.Central, by.Actor, run)))
            .WithSummary("The signed evidence bundle, which cogen-inspect verifies offline.");
        files.MapGet("/runs/{run:long}/{output}", (Caller by, long run, string output, string? language) =>
                Saved(RunOutputs.Render(by.Central, by.Actor, run, Given.Word<RunOutput>(output, "output")!.Value, LanguageOf(language))))
            .WithSummary("A run as pdf (language=el or en), json, csv, xlsx, hourly, workbook or inputs.");
        files.MapGet("/months/{month}/hourly.csv", (Caller by, MarketMonth month) => Saved(RunOutputs.HourlyFile(by.Central, by.Actor, month)))
            .WithSummary("The hourly file of every dispatchable unit, for the transmission operator.");
        files.MapGet("/documents/{hash}", (Caller by, string hash) => Saved(SignedStore.Download(by.Central, by.Actor, hash)))
            .WithSummary("A signed file, seal, receipt or enrolment answer.");
        files.MapGet("/units/{unit}/messages.zip", (Caller by, string unit) => Saved(ZipArchiveFiles.Write($"{unit}-messages.zip", MessagesFor(by, unit))))
            .WithSummary("Recent receipts and the messages that wait, for a plant with no link.");
        files.MapGet("/imported-files/{file:long}", (Caller by, long file) => Saved(ImportLog.Original(by.Central, by.Actor, file)))
            .WithSummary("A file exactly as it was imported.");
        files.MapGet("/templates/{month}/{series}.csv", (MarketMonth month, string series) => Saved(ImportTemplates.Csv(TemplateOf(series), month)))
            .WithSummary("A table to fill in, as CSV.");
        files.MapGet("/templates/{month}/{series}.xlsx", (MarketMonth month, string series) => Saved(ImportTemplates.Xlsx(TemplateOf(series), month)))
            .WithSummary("A table to fill in, as a workbook.");
        files.MapGet("/registry.yaml", (Caller by) => Saved(new("registry.yaml", Encoding.UTF8.GetBytes(
                RegistryFile.Write(Registries.Everything(by.Central, by.Actor).Entries.Select(recorded => recorded.Entry!))))))
            .WithSummary("Every registry entry that stands.");
        files.MapGet("/units/{unit}/declaration-form/{day}.csv", (Caller by, string unit, string day) => Saved(new(
                $"{unit}-{Given.Day(day).ToIsoText()}.csv", DeclarationTable.Write(DeclarationDesk.Form(by.Central, by.Actor, unit, Given.Day(day)).Periods))))
            .WithSummary("A day's declaration as a table to edit.");
        files.MapGet("/accepted-declarations/{day}.csv", (Caller by, string day, string? unit) =>
                Saved(new($"accepted-{Given.Day(day).ToIsoText()}.csv", DeclarationRecords.Export(by.Central, by.Actor, Given.Day(day), unit))))
            .WithSummary("The declared figures in force for a day.");
        files.MapGet("/declarations/{declaration:long}/attachment", (Caller by, long declaration) => Saved(DeclarationRecords.Attachment(by.Central, by.Actor, declaration)))
            .WithSummary("The evidence that came with a declaration.");
    }

    public static string TypeOf(InputFile file) => Path.GetExtension(file.Name) switch
    {
        ".pdf" => "application/pdf",
        ".json" => "application/json",
        ".csv" => "text/csv",
        ".zip" => "application/zip",
        ".xlsx" => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        _ => "application/octet-stream",
    };

    static FileContentHttpResult Saved(InputFile file) => TypedResults.File(file.Bytes, TypeOf(file), file.Name.Split('/', '\\')[^1] is { Length: > 0 } name ? name : "file");

    static Language LanguageOf(string? code) => Reader.Parse(code ?? "en") ?? throw new RefusedException("language", "give el or en.");

    static SeriesKind TemplateOf(string word) =>
        Words.TryParse<SeriesKind>(word, out var kind) && ImportTemplates.Kinds.Contains(kind) ? kind : throw new NotFoundException($"there is no template '{word}'.");

    static IEnumerable<InputFile> MessagesFor(Caller by, string unit) => PlantMessages.Waiting(by.Central, by.Actor, unit)
        .Concat(PlantMessages.Export(by.Central, by.Actor, unit, by.Central.Now - Duration.FromDays(DaysOfReceipts))).DistinctBy(file => file.Name);
}
