using System.Numerics;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ArpSearch.Decoding;

/// <summary>An expression, as the action that emits it. It is evaluated anew wherever it is used.</summary>
internal delegate void Operand();

/// <summary>
/// Emits one <see cref="Recursion"/> as a loop of straight-line vector code. The JIT keeps the order of the statements,
/// and folds a load into the instruction that uses it. So the caller decides what takes a register, by
/// <see cref="Keep"/>, and for how long.
/// </summary>
internal sealed class KernelBuilder<TLanes, TVector>
    where TLanes : struct, IShortLanes<TVector>
    where TVector : unmanaged
{
    // The runtime's functions are called directly: each inlined wrapper would use up some of the thousand variables
    // that the JIT is willing to give registers to.
    private static readonly Type Functions = VectorSize switch
    {
        64 => typeof(Vector512),
        32 => typeof(Vector256),
        _ => typeof(Vector128),
    };

    private readonly Dictionary<string, MethodInfo> functions = [];
    private readonly Dictionary<Operand, LocalBuilder> variables = [];
    private readonly DynamicMethod method;
    private readonly ILGenerator il;

    public KernelBuilder(string name)
    {
        // A delegate bound to a first argument is called directly; an unbound one has all its arguments moved first.
        Type[] parameters = [typeof(object), .. Enum.GetValues<KernelArgument>().Select(_ => typeof(nint))];
        method = new DynamicMethod(name, typeof(void), parameters, typeof(TLanes).Module, skipVisibility: true)
        {
            InitLocals = false,
        };
        il = method.GetILGenerator();
        Zero = Call(typeof(TVector).GetProperty(nameof(Vector128<>.Zero))!.GetMethod!);
    }

    public Operand Zero { get; }

    private static int VectorSize => Unsafe.SizeOf<TVector>();

    /// <summary>For a sum that is known to fit. Processors have more units for this than for saturating sums.</summary>
    public Operand Add(Operand a, Operand b) =>
        a == Zero ? b
        : b == Zero ? a
        : Function(nameof(Vector128.Add), a, b);

    public Operand Subtract(Operand a, Operand b) => Function(nameof(Vector128.Subtract), a, b);

    public Operand AddSaturate(Operand a, Operand b) =>
        a == Zero ? b
        : b == Zero ? a
        : Function(nameof(Vector128.AddSaturate), a, b);

    public Operand SubtractSaturate(Operand a, Operand b) => Function(nameof(Vector128.SubtractSaturate), a, b);

    public Operand Multiply(Operand a, Operand b) => Function(nameof(Vector128.Multiply), a, b);

    public Operand Min(Operand a, Operand b) => Function(nameof(Vector128.Min), a, b);

    public Operand Max(Operand a, Operand b) => Function(nameof(Vector128.Max), a, b);

    public Operand Abs(Operand a) => Function(nameof(Vector128.Abs), a);

    public Operand Scale(Operand a, Operand factor) => Call(typeof(TLanes).GetMethod(nameof(TLanes.Scale))!, a, factor);

    /// <summary>Evaluates an expression now, unless it is a variable or zero already.</summary>
    public Operand Keep(Operand value) => value == Zero || variables.ContainsKey(value) ? value : Variable(value);

    /// <summary>A new variable, which <see cref="Assign"/> may change.</summary>
    public Operand Variable(Operand value) => Declare(typeof(TVector), value);

    public void Assign(Operand variable, Operand value)
    {
        value();
        il.Emit(OpCodes.Stloc, variables[variable]);
    }

    /// <summary>The address of vector number <paramref name="index"/> of an array.</summary>
    public Operand Address(KernelArgument array, int index) => Offset(Argument(array), index * VectorSize);

    /// <summary>The address of one of the two input vectors of a position.</summary>
    public Operand InputAddress(Operand position, int index) =>
        Offset(Sum(Argument(KernelArgument.Input), position), index * VectorSize);

    /// <summary>Reads an entry of the order, counted from the start of the current segment.</summary>
    public Operand Position(int entry) => Declare(typeof(nint), () =>
        {
            Offset(Argument(KernelArgument.Order), entry * sizeof(int))();
            il.Emit(OpCodes.Ldind_U4);
            il.Emit(OpCodes.Conv_U);
        });

    public Operand Setting(ControlSlot slot) => Load(Address(KernelArgument.Control, (int)slot));

    public Operand Load(Operand address) =>
        () =>
        {
            address();
            il.Emit(OpCodes.Ldobj, typeof(TVector));
        };

    public void Store(Operand address, Operand value)
    {
        value = Keep(value);
        address();
        value();
        il.Emit(OpCodes.Stobj, typeof(TVector));
    }

    public void StoreDecisions(Operand position, Operand llr)
    {
        Argument(KernelArgument.Decisions)();
        position();
        il.Emit(OpCodes.Ldc_I4, BitOperations.Log2((uint)(2 * VectorSize / sizeof(uint))));
        il.Emit(OpCodes.Shr_Un);
        il.Emit(OpCodes.Add);
        Call(typeof(TLanes).GetMethod(nameof(TLanes.Negative))!, llr)();
        il.Emit(OpCodes.Stind_I4);
    }

    public void Prefetch(Operand address)
    {
        if (Sse.IsSupported)
            Call(typeof(Sse).GetMethod(nameof(Sse.Prefetch0))!, address)();
    }

    public void Advance(KernelArgument array, int elements)
    {
        int size = array switch
        {
            KernelArgument.Order => sizeof(int),
            KernelArgument.Count => 1,
            _ => VectorSize,
        };
        Offset(Argument(array), elements * size)();
        il.Emit(OpCodes.Starg_S, (byte)array);
    }

    /// <summary>Emits <paramref name="body"/> to run Count times.</summary>
    public void Repeat(Action body)
    {
        Label top = il.DefineLabel();
        il.MarkLabel(top);
        body();
        Advance(KernelArgument.Count, -1);
        Argument(KernelArgument.Count)();
        il.Emit(OpCodes.Brtrue, top);
    }

    public Recursion Build()
    {
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Recursion>(string.Empty);
    }

    private Operand Argument(KernelArgument argument) => () => il.Emit(OpCodes.Ldarg_S, (byte)argument);

    private Operand Offset(Operand address, int bytes) => Sum(address, () =>
        {
            il.Emit(OpCodes.Ldc_I4, bytes);
            il.Emit(OpCodes.Conv_I);
        });

    private Operand Sum(Operand a, Operand b) =>
        () =>
        {
            a();
            b();
            il.Emit(OpCodes.Add);
        };

    private Operand Declare(Type type, Operand value)
    {
        LocalBuilder local = il.DeclareLocal(type);
        Operand variable = () => il.Emit(OpCodes.Ldloc, local);
        variables[variable] = local;
        Assign(variable, value);
        return variable;
    }

    private Operand Function(string name, params Operand[] operands)
    {
        if (!functions.TryGetValue(name, out MethodInfo? function))
        {
            Type anyElement = Type.MakeGenericMethodParameter(0);
            Type vector = Type.MakeGenericSignatureType(typeof(TVector).GetGenericTypeDefinition(), anyElement);
            function = Functions.GetMethod(name, 1, [.. operands.Select(_ => vector)])!;
            functions[name] = function = function.MakeGenericMethod(typeof(short));
        }

        return Call(function, operands);
    }

    private Operand Call(MethodInfo function, params Operand[] operands) =>
        () =>
        {
            foreach (Operand operand in operands)
                operand();
            il.Emit(OpCodes.Call, function);
        };
}
