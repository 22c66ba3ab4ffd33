# Compiles a core with virtual pins, as a project in the working folder. Not run.
#   quartus_sh -t quartus_ooc.tcl 5CEBA4F23C7 rsfec_decoder N=204 K=188
load_package device
load_package flow
set here [file dirname [file normalize [info script]]]
set pairs [lassign $quartus(args) part top]

project_new -overwrite -family [lindex [get_part_info -family $part] 0] -part $part $top
set_global_assignment -name TOP_LEVEL_ENTITY $top
set_global_assignment -name SDC_FILE $here/rsfec.sdc
set list [open $here/../rtl/rsfec.f]
foreach name [read $list] { set_global_assignment -name SYSTEMVERILOG_FILE $here/../rtl/$name }
close $list
foreach pair $pairs {
  lassign [split $pair =] name value
  # In decimal, or Quartus takes POLY=0x11d for a string.
  set_parameter -name $name [format %d [string map {'h 0x} $value]]
}
set_instance_assignment -name VIRTUAL_PIN ON -to *
set_instance_assignment -name VIRTUAL_PIN OFF -to clk

execute_flow -compile
project_close
