namespace Cogeneration.EdgeStore.Events;

/// <summary>The kinds of entry in the event log. They are in signed files, so they never change.</summary>
public static class EventKinds
{
    public const string Created = "created";
    public const string Started = "started";
    public const string Stopped = "stopped";
    public const string Software = "software";
    public const string Restored = "restored";
    public const string Enrolled = "enrolled";
    public const string Renewed = "renewed";
    public const string Configuration = "configuration";
    public const string ConfigurationPending = "configuration-pending";
    public const string Seal = "seal";
    public const string SealDamaged = "seal-damaged";
    public const string Revoked = "revoked";
    public const string ClockStep = "clock-step";
    public const string ClockOff = "clock-off";
    public const string ClockRight = "clock-right";
    public const string Reset = "reset";
    public const string WrongSerial = "wrong-serial";
    public const string MeterFault = "meter-fault";
    public const string MeterRecovered = "meter-recovered";
    public const string Revision = "revision";
    public const string HeatingValues = "heating-values";
    public const string Refused = "refused";
    public const string DiskFull = "disk-full";
    public const string DiskRecovered = "disk-recovered";
    public const string Pruned = "pruned";
}
