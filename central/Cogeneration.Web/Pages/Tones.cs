using Cogeneration.Operations.Declarations;
using Cogeneration.Operations.Imports;
using Cogeneration.Operations.Intake;
using Cogeneration.Operations.Repairs;
using Cogeneration.Operations.Runs;
using Cogeneration.Operations.Statements;
using Cogeneration.Operations.Status;
using Microsoft.AspNetCore.Html;

namespace Cogeneration.Web.Pages;

static class Tones
{
    /// <summary>A state in words, with the mark of its tone.</summary>
    public static IHtmlContent State(this Reader words, Enum state) => Marks.State(Of(state), words[Labels.Of(state)]);

    public static Tone Of(Enum state) => state switch
    {
        FileOutcome.Ready or FileOutcome.Imported or FileState.Accepted or SealState.Sealed or DeclarationState.Accepted => Tone.Good,
        MonthlyFileState.Received or Decision.Approved or RunState.Done or Ruling.Upheld => Tone.Good,
        DeclarationState.Pending or MonthlyFileState.Awaited => Tone.Waiting,
        FileState.Held or SealState.PartlySealed or DeclarationState.Lapsed or MonthlyFileState.ReceivedLate or MonthlyFileState.NotEnrolled => Tone.Warning,
        FileOutcome.Refused or FileState.Refused or SealState.Unsealed or DeclarationState.Rejected => Tone.Bad,
        MonthlyFileState.Late or MonthlyFileState.Refused or RunState.Failed => Tone.Bad,
        _ => Tone.None,
    };
}
