namespace Cogeneration.Metering.Steam;

/// <summary>
/// The equations of the industrial formulation IAPWS-IF97, in MPa, K and kJ/kg. They use only the four operations and square roots,
/// which every processor rounds alike, so that an inspector's machine recomputes the plant's figures exactly.
/// </summary>
static class If97
{
    const double GasConstant = 0.461526;

    static readonly (int I, int J, double N)[] Region1 =
    [
        (0, -2, 1.4632971213167e-1), (0, -1, -8.4548187169114e-1), (0, 0, -3.756360367204), (0, 1, 3.3855169168385),
        (0, 2, -9.5791963387872e-1), (0, 3, 1.5772038513228e-1), (0, 4, -1.6616417199501e-2), (0, 5, 8.1214629983568e-4),
        (1, -9, 2.8319080123804e-4), (1, -7, -6.0706301565874e-4), (1, -1, -1.8990068218419e-2), (1, 0, -3.2529748770505e-2),
        (1, 1, -2.1841717175414e-2), (1, 3, -5.283835796993e-5), (2, -3, -4.7184321073267e-4), (2, 0, -3.0001780793026e-4),
        (2, 1, 4.7661393906987e-5), (2, 3, -4.4141845330846e-6), (2, 17, -7.2694996297594e-16), (3, -4, -3.1679644845054e-5),
        (3, 0, -2.8270797985312e-6), (3, 6, -8.5205128120103e-10), (4, -5, -2.2425281908e-6), (4, -2, -6.5171222895601e-7),
        (4, 10, -1.4341729937924e-13), (5, -8, -4.0516996860117e-7), (8, -11, -1.2734301741641e-9), (8, -6, -1.7424871230634e-10),
        (21, -29, -6.8762131295531e-19), (23, -31, 1.4478307828521e-20), (29, -38, 2.6335781662795e-23), (30, -39, -1.1947622640071e-23),
        (31, -40, 1.8228094581404e-24), (32, -41, -9.3537087292458e-26),
    ];

    static readonly (int I, int J, double N)[] Region2Ideal =
    [
        (0, 0, -9.6927686500217), (0, 1, 1.0086655968018e1), (0, -5, -5.608791128302e-3), (0, -4, 7.1452738081455e-2),
        (0, -3, -4.0710498223928e-1), (0, -2, 1.4240819171444), (0, -1, -4.383951131945), (0, 2, -2.8408632460772e-1),
        (0, 3, 2.1268463753307e-2),
    ];

    static readonly (int I, int J, double N)[] Region2Residual =
    [
        (1, 0, -1.7731742473213e-3), (1, 1, -1.7834862292358e-2), (1, 2, -4.5996013696365e-2), (1, 3, -5.7581259083432e-2),
        (1, 6, -5.032527872793e-2), (2, 1, -3.3032641670203e-5), (2, 2, -1.8948987516315e-4), (2, 4, -3.9392777243355e-3),
        (2, 7, -4.3797295650573e-2), (2, 36, -2.6674547914087e-5), (3, 0, 2.0481737692309e-8), (3, 1, 4.3870667284435e-7),
        (3, 3, -3.227767723857e-5), (3, 6, -1.5033924542148e-3), (3, 35, -4.0668253562649e-2), (4, 1, -7.8847309559367e-10),
        (4, 2, 1.2790717852285e-8), (4, 3, 4.8225372718507e-7), (5, 7, 2.2922076337661e-6), (6, 3, -1.6714766451061e-11),
        (6, 16, -2.1171472321355e-3), (6, 35, -2.3895741934104e1), (7, 0, -5.905956432427e-18), (7, 11, -1.2621808899101e-6),
        (7, 25, -3.8946842435739e-2), (8, 8, 1.1256211360459e-11), (8, 36, -8.2311340897998), (9, 13, 1.9809712802088e-8),
        (10, 4, 1.0406965210174e-19), (10, 10, -1.0234747095929e-13), (10, 14, -1.0018179379511e-9), (16, 29, -8.0882908646985e-11),
        (16, 50, 1.0693031879409e-1), (18, 57, -3.3662250574171e-1), (20, 20, 8.9185845355421e-25), (20, 35, 3.0629316876232e-13),
        (20, 48, -4.2002467698208e-6), (21, 21, -5.9056029685639e-26), (22, 53, 3.7826947613457e-6), (23, 39, -1.2768608934681e-15),
        (24, 26, 7.3087610595061e-29), (24, 40, 5.5414715350778e-17), (24, 58, -9.436970724121e-7),
    ];

    /// <summary>The saturation line's coefficients, counted from 1 as the standard does.</summary>
    static readonly double[] N =
    [
        0, 1.1670521452767e3, -7.2421316703206e5, -1.7073846940092e1, 1.202082470247e4, -3.2325550322333e6,
        1.491510861353e1, -4.8232657361591e3, 4.0511340542057e5, -2.3855557567849e-1, 6.5017534844798e2,
    ];

    public static double Region1Enthalpy(double megapascal, double kelvin) =>
        GasConstant * 1386 * SlopeInTau(Region1, 7.1 - (megapascal / 16.53), (1386 / kelvin) - 1.222);

    public static double Region2Enthalpy(double megapascal, double kelvin) =>
        GasConstant * 540 * (SlopeInTau(Region2Ideal, 1, 540 / kelvin) + SlopeInTau(Region2Residual, megapascal, (540 / kelvin) - 0.5));

    /// <summary>The boundary between regions 2 and 3.</summary>
    public static double Region3LeastPressure(double kelvin) => 348.05185628969 - (1.1671859879975 * kelvin) + (1.0192970039326e-3 * kelvin * kelvin);

    public static double SaturationPressure(double kelvin)
    {
        var theta = kelvin + (N[9] / (kelvin - N[10]));
        var a = ((theta + N[1]) * theta) + N[2];
        var b = (((N[3] * theta) + N[4]) * theta) + N[5];
        var c = (((N[6] * theta) + N[7]) * theta) + N[8];
        return Power(2 * c / (Math.Sqrt((b * b) - (4 * a * c)) - b), 4);
    }

    public static double SaturationTemperature(double megapascal)
    {
        var beta = Math.Sqrt(Math.Sqrt(megapascal));
        var e = ((beta + N[3]) * beta) + N[6];
        var f = (((N[1] * beta) + N[4]) * beta) + N[7];
        var g = (((N[2] * beta) + N[5]) * beta) + N[8];
        var d = 2 * g / (-f - Math.Sqrt((f * f) - (4 * e * g)));
        return (N[10] + d - Math.Sqrt(Power(N[10] + d, 2) - (4 * (N[9] + (N[10] * d))))) / 2;
    }

    /// <summary>The derivative in y of the sum of n · x^I · y^J.</summary>
    static double SlopeInTau((int I, int J, double N)[] terms, double x, double y)
    {
        var sum = 0.0;
        foreach (var (i, j, n) in terms)
        {
            sum += n * j * Power(x, i) * Power(y, j - 1);
        }

        return sum;
    }

    static double Power(double x, int exponent)
    {
        var result = 1.0;
        for (var rest = Math.Abs(exponent); rest > 0; rest >>= 1, x *= x)
        {
            result *= (rest & 1) == 1 ? x : 1;
        }

        return exponent < 0 ? 1 / result : result;
    }
}
