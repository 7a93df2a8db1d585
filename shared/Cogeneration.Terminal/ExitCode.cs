namespace Cogeneration.Terminal;

public static class ExitCode
{
    public const int Done = 0;

    /// <summary>Input was refused, or a check failed.</summary>
    public const int Refused = 1;

    public const int WrongUsage = 2;
}
