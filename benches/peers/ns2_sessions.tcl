# Table II's first column on the scheduler of ns-2.35, which the paper used.
#
# Usage: ns ns2_sessions.tcl SESSIONS. Prints the seconds taken, start-up apart, and the results in
# the published accounting. Each session is a chain of scheduler events, and starts the next.

set ns [new Simulator]
$ns use-scheduler Heap
set rng [new RNG]
$rng seed 1

proc exponential {mean} {
    set variable [new RandomVariable/Exponential]
    $variable use-rng $::rng
    $variable set avg_ $mean
    return $variable
}

# A bias of 1 gives the stay that covers a random instant.
proc gamma {mean variance bias} {
    set variable [new RandomVariable/Gamma]
    $variable use-rng $::rng
    $variable set alpha_ [expr {$mean * $mean / $variance + $bias}]
    $variable set beta_ [expr {$variance / $mean}]
    return $variable
}

set length [exponential 600.0]
set threshold [exponential 60.0]
set macro_stay [gamma 60.0 60.0 0]
set femto_stay [gamma 60.0 60000.0 0]
set first_macro_stay [gamma 60.0 60.0 1]
set first_femto_stay [gamma 60.0 60000.0 1]
set femto_share 0.5

set sessions [lindex $argv 0]
set played 0
set n_b 0
set n_t 0
set t_b 0.0
set t_t 0.0

# Schedules the event unless the session ends first, which saves cancelling it.
proc unless_ended {delay event} {
    global ns left
    if {$delay < $left} {
        set left [expr {$left - $delay}]
        $ns after $delay $event
    } else {
        $ns after $left start_session
    }
}

proc start_session {} {
    global played sessions left rng t_b t_t
    if {[incr played] > $sessions} {
        $::ns halt
        return
    }
    set left [$::length value]
    if {[$rng uniform 0 1] < $::femto_share} {
        set rest [expr {[$rng uniform 0 1] * [$::first_femto_stay value]}]
        if {$rest < $left} {
            set t_b [expr {$t_b + $rest}]
            set t_t [expr {$t_t + $rest}]
        }
        unless_ended $rest leave_femtocell
    } else {
        unless_ended [expr {[$rng uniform 0 1] * [$::first_macro_stay value]}] enter_femtocell
    }
}

proc enter_femtocell {} {
    global left n_b t_b
    set stay [$::femto_stay value]
    set wait [$::threshold value]
    set inside [expr {min($stay, $left)}]
    incr n_b
    set t_b [expr {$t_b + $inside}]
    if {$wait < $inside} {
        $::ns after $wait [list expire_timer [expr {$inside - $wait}]]
    }
    unless_ended $stay leave_femtocell
}

proc expire_timer {attached} {
    global n_t t_t
    incr n_t
    set t_t [expr {$t_t + $attached}]
}

proc leave_femtocell {} {
    incr ::n_b
    incr ::n_t
    unless_ended [$::macro_stay value] enter_femtocell
}

set started [clock microseconds]
$ns at 0 start_session
$ns run
puts "seconds [expr {([clock microseconds] - $started) / 1e6}]"
puts "n_t [expr {double($n_t) / $sessions}]"
puts "t_t [expr {$t_t / $sessions}]"
puts "theta [expr {1.0 - double($n_t) / $n_b}]"
puts "lambda [expr {$t_t / $t_b}]"
