using Cogeneration.Simulator.Meters;

namespace Cogeneration.Simulator.Plants;

/// <summary>A kind of plant: its physics and its meters. The register maps are written out here, apart from the profiles, so that each checks the other.</summary>
abstract class PlantDesign
{
    /// <summary>The name of its example file.</summary>
    public abstract string Name { get; }

    public abstract IReadOnlyList<MeterMap> Meters { get; }

    /// <summary>The meter that the monthly outage takes away.</summary>
    public abstract string HeatMeter { get; }

    /// <summary>The flows per hour, during a quarter-hour of the cycle.</summary>
    public abstract Flows Rate(int quarter);

    /// <summary>In kWh/Nm3, during an hour of the cycle.</summary>
    public abstract double HeatingValue(int hour);
}
