using Cogeneration.Settlement.Routine;
using Cogeneration.Settlement.Statements;

namespace Cogeneration.Settlement.Detail;

/// <summary>One period of a dispatchable unit, unrounded. The amounts have the names of the statement's lines.</summary>
public sealed record PeriodDetail(
    Instant Start,
    Verdict Verdict,
    decimal MqMwh,
    decimal AtBoundaryMwh,
    decimal InstructedMwh,
    decimal WithinInstructionMwh,
    decimal ContractMwh,
    decimal DayAheadPositionMwh,
    decimal FinalPositionMwh,
    decimal? DayAheadEurPerMwh,
    decimal TariffValueEur,
    decimal DayAheadEur,
    decimal IntradayEur,
    decimal BalancingEur,
    decimal ImbalanceEur,
    decimal FeeEur)
{
    /// <summary>Annex I (7).</summary>
    public decimal SupplementEur => TariffValueEur - DayAheadEur - IntradayEur - BalancingEur - ImbalanceEur;

    public decimal NetEur => SupplementEur - FeeEur;

    /// <summary>This period's part of the statement line with that key, or of <c>netEur</c>; null for any other key.</summary>
    public decimal? AmountOf(string key) => key switch
    {
        "tariffValueEur" => TariffValueEur,
        "dayAheadEur" => DayAheadEur,
        "intradayEur" => IntradayEur,
        "balancingEur" => BalancingEur,
        "imbalanceEur" => ImbalanceEur,
        "supplementEur" => SupplementEur,
        StatementLine.FeeKey => FeeEur,
        "netEur" => NetEur,
        _ => null,
    };
}
