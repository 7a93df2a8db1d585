<#
.SYNOPSIS
Registers cogen-edge.exe, from this folder, as a Windows service. With -Remove it removes the service and keeps the data.
This script has not been run by the project.
#>
#Requires -RunAsAdministrator
param([string] $Data = "$env:ProgramData\cogen-edge", [switch] $Remove)

$ErrorActionPreference = 'Stop'
$name = 'cogen-edge'
$account = "NT SERVICE\$name"
$Data = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($Data).TrimEnd('\')

function Invoke-Checked([string] $program) {
  & $program @args | Out-Null
  if ($LASTEXITCODE -ne 0) { throw "$program $args failed with code $LASTEXITCODE." }
}

if ($Remove) {
  Stop-Service $name
  Invoke-Checked sc.exe delete $name
  Write-Output "The data in $Data is kept."
  return
}

$program = Join-Path $PSScriptRoot 'cogen-edge.exe'
New-Service -Name $name -DisplayName 'Cogeneration edge' -StartupType Automatic -BinaryPathName "`"$program`" run --data `"$Data`"" | Out-Null
Invoke-Checked sc.exe config $name obj= $account
Invoke-Checked sc.exe failure $name reset= 86400 actions= restart/10000/restart/10000/restart/60000
Invoke-Checked sc.exe failureflag $name 1

# The folder holds the edge's key: only the service, the system and administrators may read it.
New-Item -ItemType Directory -Force -Path $Data | Out-Null
Invoke-Checked icacls.exe $Data /inheritance:r /grant:r "${account}:(OI)(CI)M" '*S-1-5-18:(OI)(CI)F' '*S-1-5-32-544:(OI)(CI)F'
Write-Output "Commission the plant with --data `"$Data`", then run: Start-Service $name"
