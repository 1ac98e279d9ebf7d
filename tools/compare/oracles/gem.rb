# frozen_string_literal: true

versions = []
$stdin.each_line(chomp: true) do |line|
  text = line[1..]
  case line[0]
  when 'v'
    version = Gem::Version.new(text)
    puts "+#{versions.map { |earlier| '=><'[version <=> earlier] }.join}"
    versions << version
  when 'r'
    range = Gem::Requirement.new(text.empty? ? text : text.split(',', -1))
    puts "+#{versions.map { |each| range.satisfied_by?(each) ? 1 : 0 }.join}"
  else
    versions.clear
    $stdout.flush
  end
rescue ArgumentError
  puts '-'
end
