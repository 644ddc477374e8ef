using System.IO.Hashing;
using System.Numerics.Tensors;
using System.Text;

namespace Workbench;

/// <summary>One draw of a year's outages. A plant's depend on its name and its zone's, and not on what else there is.</summary>
internal readonly record struct OutageDraw(int Seed, int Year, int Draw)
{
    /// <summary>What is left of a plant's offer.</summary>
    public double[] Available(string zone, Plant plant, double[] offer, TimeAxis axis)
    {
        double[] available = [.. offer];
        Subtract(zone, plant, offer, axis, from: available);
        TensorPrimitives.Max(available, 0, available);
        return available;
    }

    /// <summary>Takes the offer of each unit that is out at the start of a step off some MW.</summary>
    public void Subtract(string zone, Plant plant, double[] offer, TimeAxis axis, double[] from)
    {
        var (units, rate, repairHours) = plant.Outages!;
        var stepsOut = repairHours / axis.Step.TotalHours;
        var stepsRunning = stepsOut * (1 - rate) / rate;
        var plantSeed = (int)XxHash3.HashToUInt64(Encoding.UTF8.GetBytes($"{Seed} {Year} {Draw} {zone}\n{plant.Name}"));

        for (var unit = 0; unit < units && rate > 0; unit++)
        {
            var random = new Rng(plantSeed, unit);
            double Exponential(double mean) => -mean * Math.Log(1 - random.NextDouble());

            // Exponential times have no memory, so a unit that starts out has a whole repair before it.
            var failure = random.NextDouble() < rate ? 0 : Exponential(stepsRunning);
            while (failure <= offer.Length - 1)
            {
                var repair = failure + Exponential(stepsOut);
                var steps = (int)Math.Ceiling(failure)..(int)Math.Ceiling(Math.Min(repair, offer.Length));
                TensorPrimitives.MultiplyAdd(offer.AsSpan(steps), -1.0 / units, from.AsSpan(steps), from.AsSpan(steps));
                failure = repair + Exponential(stepsRunning);
            }
        }
    }
}
