// A stand-in for bcryptprimitives.dll, which Go needs and Wine 8 lacks. Only
// check-windows.sh builds it, into its own Wine prefix; no package has it.
#include <windows.h>

BOOLEAN NTAPI SystemFunction036(PVOID buffer, ULONG length); // RtlGenRandom

__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE buffer, SIZE_T length)
{
	return SystemFunction036(buffer, (ULONG)length);
}
