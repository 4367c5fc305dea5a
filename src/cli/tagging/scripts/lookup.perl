#!/usr/bin/env perl
# Puts the tags and lemmas of a lexicon file behind the tokens that it lists. A line of that file
# has a form, and after each tab a tag, a space and a lemma.
use strict;
use warnings;

my $path = shift or die "usage: lookup.perl LEXICON [FILE]...\n";
open(my $lexicon, '<', $path) or die "$path: $!\n";
my %listed = map { /^([^\t]+)(\t[^\r\n]+)/ } <$lexicon>;
while (<>) {
    s/\r?\n\z//;
    print $_, $listed{$_} // '', "\n";
}
