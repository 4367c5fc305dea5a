#!/usr/bin/env perl
# Prints one token a line, and a blank line after each sentence. Vollform does the work, and it has
# the abbreviations built in, so the options of TreeTagger's tokeniser have no effect.
use strict;
use warnings;
use FindBin;
use Getopt::Std;

getopts('a:efguw', \my %options) or exit 2;
open(my $sentences, '-|', "$FindBin::Bin/../bin/vollform", 'sentences', '--tokens', '--', @ARGV)
    or die "cannot run vollform: $!\n";
while (<$sentences>) {
    tr/ /\n/;
    print "$_\n";
}
close($sentences) or exit 1;
