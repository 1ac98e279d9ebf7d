defmodule Oracle do
  def serve(versions, replies, options) do
    case IO.binread(:line) do
      :eof ->
        :ok

      ".\n" ->
        IO.binwrite(replies)
        serve([], [], options)

      line ->
        {row, versions} = answer(String.trim_trailing(line, "\n"), versions, options)
        serve(versions, [replies, row, ?\n], options)
    end
  end

  defp answer("v" <> text, versions, _options) do
    case Version.parse(text) do
      {:ok, new} -> {[?+ | Enum.map(versions, &sign(Version.compare(new, &1)))], versions ++ [new]}
      :error -> {"-", versions}
    end
  end

  defp answer("r" <> text, versions, options) do
    case Version.parse_requirement(text) do
      {:ok, range} -> {[?+ | Enum.map(versions, &bit(Version.match?(&1, range, options)))], versions}
      :error -> {"-", versions}
    end
  rescue
    _ -> {"!", versions}
  end

  defp sign(order), do: %{lt: ?<, eq: ?=, gt: ?>}[order]
  defp bit(holds), do: if(holds, do: ?1, else: ?0)
end

# Elixir warns of every "!=". Those warnings go nowhere.
Process.unregister(:standard_error)
Process.register(File.open!("/dev/null", [:write, :utf8]), :standard_error)
Oracle.serve([], [], allow_pre: "include_prerelease" in System.argv())
