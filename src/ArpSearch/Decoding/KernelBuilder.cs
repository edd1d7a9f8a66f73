using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace ArpSearch.Decoding;

/// <summary>
/// Emits one <see cref="Recursion"/> as straight-line vector code, in which every value is a local variable.
/// </summary>
internal sealed class KernelBuilder<TLanes, TVector>
    where TLanes : struct, IShortLanes<TVector>
    where TVector : unmanaged
{
    private readonly DynamicMethod method;
    private readonly ILGenerator il;
    private readonly LocalBuilder position;

    public KernelBuilder(string name)
    {
        // A delegate bound to a first argument is called directly; an unbound one has all its arguments moved first.
        Type[] parameters = [typeof(object), .. Enum.GetValues<KernelArgument>().Select(_ => typeof(nint))];
        method = new DynamicMethod(name, typeof(void), parameters, typeof(TLanes).Module, skipVisibility: true)
        {
            InitLocals = false,
        };
        il = method.GetILGenerator();
        position = il.DeclareLocal(typeof(nint));
    }

    private static int VectorSize => Unsafe.SizeOf<TVector>();

    public LocalBuilder Add(LocalBuilder a, LocalBuilder b) => Apply(nameof(TLanes.Add), a, b);

    public LocalBuilder Subtract(LocalBuilder a, LocalBuilder b) => Apply(nameof(TLanes.Subtract), a, b);

    public LocalBuilder SubtractSmall(LocalBuilder a, LocalBuilder b) => Apply(nameof(TLanes.SubtractSmall), a, b);

    public LocalBuilder Min(LocalBuilder a, LocalBuilder b) => Apply(nameof(TLanes.Min), a, b);

    public LocalBuilder Max(LocalBuilder a, LocalBuilder b) => Apply(nameof(TLanes.Max), a, b);

    public LocalBuilder Scale(LocalBuilder a, LocalBuilder factor) => Apply(nameof(TLanes.Scale), a, factor);

    public LocalBuilder Abs(LocalBuilder a) => Apply(nameof(TLanes.Abs), a);

    public LocalBuilder Zero()
    {
        il.Emit(OpCodes.Ldc_I4_0);
        return Apply(nameof(TLanes.Broadcast));
    }

    public void Assign(LocalBuilder variable, LocalBuilder value)
    {
        il.Emit(OpCodes.Ldloc, value);
        il.Emit(OpCodes.Stloc, variable);
    }

    /// <summary>
    /// Vector number <paramref name="index"/> of an array; without an index, the one at the current position.
    /// </summary>
    public LocalBuilder Load(KernelArgument array, int? index = null)
    {
        Address(array, index, VectorSize);
        il.Emit(OpCodes.Ldobj, typeof(TVector));
        return Result();
    }

    public void Store(LocalBuilder value, KernelArgument array, int? index = null)
    {
        Address(array, index, VectorSize);
        il.Emit(OpCodes.Ldloc, value);
        il.Emit(OpCodes.Stobj, typeof(TVector));
    }

    public void StoreDecisions(LocalBuilder llr)
    {
        Address(KernelArgument.Decisions, null, sizeof(uint));
        il.Emit(OpCodes.Ldloc, llr);
        il.Emit(OpCodes.Call, typeof(TLanes).GetMethod(nameof(TLanes.Negative))!);
        il.Emit(OpCodes.Stind_I4);
    }

    public void Prefetch(KernelArgument array, int? index = null)
    {
        if (!Sse.IsSupported)
            return;
        Address(array, index, VectorSize);
        il.Emit(OpCodes.Call, typeof(Sse).GetMethod(nameof(Sse.Prefetch0))!);
    }

    /// <summary>Makes current the position that is decoded <paramref name="steps"/> steps from this one.</summary>
    public void Seek(int steps)
    {
        Address(KernelArgument.Order, steps, sizeof(int));
        il.Emit(OpCodes.Ldind_U4);
        il.Emit(OpCodes.Conv_U);
        il.Emit(OpCodes.Stloc, position);
    }

    public void Advance(KernelArgument array, int elements)
    {
        Address(
            array,
            elements,
            array switch
            {
                KernelArgument.Order => sizeof(int),
                KernelArgument.Count => 1,
                _ => VectorSize,
            }
        );
        il.Emit(OpCodes.Starg_S, (byte)array);
    }

    /// <summary>
    /// Emits <paramref name="body"/> to run again and again while Count is at least <paramref name="steps"/>, which it
    /// takes off.
    /// </summary>
    public void Repeat(int steps, Action body)
    {
        Label top = il.DefineLabel(),
            test = il.DefineLabel();
        il.Emit(OpCodes.Br, test);
        il.MarkLabel(top);
        body();
        Advance(KernelArgument.Count, -steps);
        il.MarkLabel(test);
        il.Emit(OpCodes.Ldarg_S, (byte)KernelArgument.Count);
        il.Emit(OpCodes.Ldc_I4, steps);
        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.Bge, top);
    }

    public Recursion Build()
    {
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Recursion>(string.Empty);
    }

    private void Address(KernelArgument array, int? index, int elementSize)
    {
        il.Emit(OpCodes.Ldarg_S, (byte)array);
        if (index is null)
        {
            il.Emit(OpCodes.Ldloc, position);
        }
        else
        {
            il.Emit(OpCodes.Ldc_I4, index.Value);
            il.Emit(OpCodes.Conv_I);
        }

        il.Emit(OpCodes.Ldc_I4, elementSize);
        il.Emit(OpCodes.Conv_I);
        il.Emit(OpCodes.Mul);
        il.Emit(OpCodes.Add);
    }

    private LocalBuilder Apply(string operation, params ReadOnlySpan<LocalBuilder> operands)
    {
        foreach (LocalBuilder operand in operands)
            il.Emit(OpCodes.Ldloc, operand);
        il.Emit(OpCodes.Call, typeof(TLanes).GetMethod(operation)!);
        return Result();
    }

    private LocalBuilder Result()
    {
        LocalBuilder result = il.DeclareLocal(typeof(TVector));
        il.Emit(OpCodes.Stloc, result);
        return result;
    }
}
